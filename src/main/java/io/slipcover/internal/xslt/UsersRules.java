package io.slipcover.internal.xslt;

import io.slipcover.internal.source.Sources;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.expr.instruct.TemplateRule;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.pattern.BasePatternWithPredicate;
import net.sf.saxon.pattern.Pattern;
import net.sf.saxon.pattern.UnionPattern;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.UType;

/**
 * Finds which nodes a user's template rules can match, so that the master can copy the others
 * whole.
 */
final class UsersRules {
  private static final String ANY = "*";

  private UsersRules() {}

  /**
   * Local names of elements, those of attributes after an {@code @}, and {@code *} for any node.
   * With {@code =}, the rules do not outrank the master's, which the stylesheet includes.
   */
  static XdmValue namesIn(XsltExecutable stylesheet) throws XPathException {
    PreparedStylesheet compiled = stylesheet.getUnderlyingCompiledStylesheet();
    Set<String> names = new TreeSet<>();
    Set<Integer> ofMaster = new HashSet<>();
    Set<Integer> ofUser = new HashSet<>();
    compiled
        .getRuleManager()
        .getUnnamedMode()
        .processRules(
            rule -> {
              if (rule.getAction() instanceof TemplateRule template
                  && String.valueOf(template.getSystemId()).startsWith(Sources.PACKAGED)) {
                ofMaster.add(rule.getPrecedence());
              } else {
                ofUser.add(rule.getPrecedence());
                add(rule.getPattern(), compiled.getConfiguration().getNamePool(), names);
              }
            });
    if (!Collections.disjoint(ofMaster, ofUser)) {
      names.add("=");
    }
    return XdmValue.makeSequence(names);
  }

  private static void add(Pattern pattern, NamePool pool, Set<String> names) {
    if (pattern instanceof BasePatternWithPredicate filtered) {
      add(filtered.getBasePattern(), pool, names);
    } else if (pattern instanceof UnionPattern union) {
      add(union.getLHS(), pool, names);
      add(union.getRHS(), pool, names);
    } else if (UType.ELEMENT.equals(pattern.getUType())
        && pattern.getFingerprint(Type.ELEMENT) >= 0) {
      names.add(pool.getLocalName(pattern.getFingerprint(Type.ELEMENT)));
    } else if (UType.ATTRIBUTE.equals(pattern.getUType())
        && pattern.getFingerprint(Type.ATTRIBUTE) >= 0) {
      names.add("@" + pool.getLocalName(pattern.getFingerprint(Type.ATTRIBUTE)));
    } else if (!UType.DOCUMENT.equals(pattern.getUType())) {
      names.add(ANY);
    }
  }
}
