package io.slipcover.internal.xslt;

import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Marks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.expr.Component;
import net.sf.saxon.expr.instruct.Actor;
import net.sf.saxon.expr.instruct.GlobalParam;
import net.sf.saxon.expr.instruct.TemplateRule;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.BasePatternWithPredicate;
import net.sf.saxon.pattern.Pattern;
import net.sf.saxon.pattern.UnionPattern;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.trans.Mode;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.UType;

/** Which nodes a user's template rules can match, so that the master can copy the others whole. */
public final class UsersRules {
  private static final QName MATCHABLE = new QName("slipcover-matchable");
  private static final QName PRECEDENCE = new QName("slipcover-outranked");

  private final Set<QName> elements = new HashSet<>();
  private final Set<QName> attributes = new HashSet<>();
  private boolean matchesAnyName;
  private final boolean outranksMaster;
  private final boolean redefinesMaster;

  UsersRules(XsltExecutable stylesheet) throws XPathException {
    PreparedStylesheet compiled = stylesheet.getUnderlyingCompiledStylesheet();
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
                add(rule.getPattern(), compiled.getConfiguration().getNamePool());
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

  private static boolean isMasters(Location declaration) {
    return String.valueOf(declaration.getSystemId()).startsWith(Sources.PACKAGED);
  }

  /**
   * Whether it gives a name such as {@code slip:layout} another meaning, so that nothing which the
   * master has worked out beforehand need hold.
   */
  public boolean redefinesMaster() {
    return redefinesMaster;
  }

  /** The parameters that {@code ordinary.xsl} declares, for a page and a layout. */
  public Map<QName, XdmValue> parameters(XdmNode page, XdmNode layout) {
    List<XdmNode> nodes = new ArrayList<>();
    if (matchesAnyName) {
      nodes.add(page);
    } else {
      addMatchable(page, nodes);
      addMatchable(layout, nodes);
    }
    return Map.of(MATCHABLE, new XdmValue(nodes), PRECEDENCE, new XdmAtomicValue(outranksMaster));
  }

  private void addMatchable(XdmNode document, List<XdmNode> nodes) {
    for (QName name : elements) {
      document.axisIterator(Axis.DESCENDANT, name).forEachRemaining(nodes::add);
    }
    for (QName name : attributes) {
      document
          .axisIterator(Axis.DESCENDANT)
          .forEachRemaining(
              node -> node.axisIterator(Axis.ATTRIBUTE, name).forEachRemaining(nodes::add));
    }
  }

  private void add(Pattern pattern, NamePool pool) {
    if (pattern instanceof BasePatternWithPredicate filtered) {
      add(filtered.getBasePattern(), pool);
    } else if (pattern instanceof UnionPattern union) {
      add(union.getLHS(), pool);
      add(union.getRHS(), pool);
    } else if (UType.ELEMENT.equals(pattern.getUType())
        && pattern.getFingerprint(Type.ELEMENT) >= 0) {
      elements.add(new QName(pool.getStructuredQName(pattern.getFingerprint(Type.ELEMENT))));
    } else if (UType.ATTRIBUTE.equals(pattern.getUType())
        && pattern.getFingerprint(Type.ATTRIBUTE) >= 0) {
      attributes.add(new QName(pool.getStructuredQName(pattern.getFingerprint(Type.ATTRIBUTE))));
    } else {
      matchesAnyName |= !UType.DOCUMENT.equals(pattern.getUType());
    }
  }
}
