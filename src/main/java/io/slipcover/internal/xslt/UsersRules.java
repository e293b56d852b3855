package io.slipcover.internal.xslt;

import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Marks;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.expr.Component;
import net.sf.saxon.expr.instruct.Actor;
import net.sf.saxon.expr.instruct.GlobalParam;
import net.sf.saxon.expr.instruct.TemplateRule;
import net.sf.saxon.functions.CallableFunction;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.trans.Mode;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SpecificFunctionType;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.SequenceType;

/** Which nodes a user's template rules can match, so that the master can copy the others whole. */
public final class UsersRules {
  private static final QName MATCHABLE = new QName("slipcover-matchable");
  private static final QName PRECEDENCE = new QName("slipcover-outranked");

  private static final SpecificFunctionType FINDER =
      new SpecificFunctionType(
          new SequenceType[] {SequenceType.SINGLE_NODE}, SequenceType.NODE_SEQUENCE);

  private final MatchableNodes matchable;
  private final boolean outranksMaster;
  private final boolean redefinesMaster;

  UsersRules(XsltExecutable stylesheet) throws XPathException {
    PreparedStylesheet compiled = stylesheet.getUnderlyingCompiledStylesheet();
    matchable = new MatchableNodes(compiled);
    Set<Integer> ofMaster = new HashSet<>();
    Set<Integer> ofUser = new HashSet<>();
    compiled
        .getRuleManager()
        .getUnnamedMode()
        .processRules(
            rule -> {
              if (rule.getAction() instanceof TemplateRule template && isMasters(template)) {
                ofMaster.add(rule.getPrecedence());
              } else {
                ofUser.add(rule.getPrecedence());
                matchable.add(rule.getPattern());
              }
            });
    redefinesMaster =
        compiled.getTopLevelPackage().getComponentIndex().values().stream()
            .map(Component::getActor)
            .anyMatch(UsersRules::isRedefinition);
    outranksMaster = !redefinesMaster && Collections.disjoint(ofMaster, ofUser);
  }

  /** A parameter is none, since the value that it is given counts. */
  private static boolean isRedefinition(Actor declaration) {
    StructuredQName name = declaration.getSymbolicName().getComponentName();
    return name.getURI().equals(Marks.NAMESPACE)
        && !(declaration instanceof GlobalParam || declaration instanceof Mode)
        && !isMasters(declaration);
  }

  static boolean isMasters(Location declaration) {
    return String.valueOf(declaration.getSystemId()).startsWith(Sources.PACKAGED);
  }

  /**
   * Whether it gives a name such as {@code slip:layout} another meaning, so that nothing which the
   * master has worked out beforehand need hold.
   */
  public boolean redefinesMaster() {
    return redefinesMaster;
  }

  /**
   * The parameters that {@code ordinary.xsl} declares.
   *
   * @param mayTry whether patterns may be tried on nodes that the merge might not have come to
   */
  public Map<QName, XdmValue> parameters(boolean mayTry) {
    CallableFunction finder =
        new CallableFunction(
            (context, arguments) ->
                SequenceExtent.makeSequenceExtent(
                    matchable.in((NodeInfo) arguments[0].head(), mayTry, context)),
            FINDER);
    return Map.of(MATCHABLE, XdmValue.wrap(finder), PRECEDENCE, new XdmAtomicValue(outranksMaster));
  }
}
