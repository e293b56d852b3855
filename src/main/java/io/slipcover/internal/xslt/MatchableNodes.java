package io.slipcover.internal.xslt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.expr.Component;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GlobalVariableReference;
import net.sf.saxon.expr.UserFunctionCall;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.XPathContextMajor;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.functions.AccumulatorFn;
import net.sf.saxon.functions.IntegratedFunctionCall;
import net.sf.saxon.functions.KeyFn;
import net.sf.saxon.functions.hof.FunctionLookup;
import net.sf.saxon.functions.hof.UserFunctionReference;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.BasePatternWithPredicate;
import net.sf.saxon.pattern.NodeTestPattern;
import net.sf.saxon.pattern.Pattern;
import net.sf.saxon.pattern.UnionPattern;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.trans.Mode;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.UType;
import net.sf.saxon.type.gnode.NamedXNodeType;
import net.sf.saxon.type.gnode.NodeKindType;

/** Finds the nodes of a document that some patterns may match: by name, or else by trying them. */
final class MatchableNodes {
  /** Beyond this many, noting the matches takes longer than visiting every node. */
  private static final int MOST_FOUND_BY_TRYING = 256;

  private final PreparedStylesheet stylesheet;
  private final Set<NodePredicate> elements = new HashSet<>();
  private final Set<NodePredicate> attributes = new HashSet<>();
  private final List<Pattern> nameless = new ArrayList<>();
  private boolean canBeTried = true;

  MatchableNodes(PreparedStylesheet stylesheet) {
    this.stylesheet = stylesheet;
  }

  /** Adds the pattern of a rule in the unnamed mode. */
  void add(Pattern pattern) {
    if (!addNames(pattern)) {
      nameless.add(pattern);
      canBeTried &=
          !(pattern instanceof NodeTestPattern
              || ExpressionTool.contains(pattern, false, MatchableNodes::mayApplyTemplates));
    }
  }

  /** False if a match may have any name. */
  private boolean addNames(Pattern pattern) {
    if (pattern instanceof BasePatternWithPredicate filtered) {
      return addNames(filtered.getBasePattern());
    } else if (pattern instanceof UnionPattern union) {
      return addNames(union.getLHS()) && addNames(union.getRHS());
    }
    boolean isElement = UType.ELEMENT.equals(pattern.getUType());
    int kind = isElement ? Type.ELEMENT : Type.ATTRIBUTE;
    if ((isElement || UType.ATTRIBUTE.equals(pattern.getUType()))
        && pattern.getFingerprint(kind) >= 0) {
      (isElement ? elements : attributes)
          .add(
              NamedXNodeType.make(
                  kind, pattern.getFingerprint(kind), stylesheet.getConfiguration()));
      return true;
    }
    return UType.DOCUMENT.equals(pattern.getUType());
  }

  /** A user's code that applies templates would need the answer that is being worked out. */
  private static boolean mayApplyTemplates(Expression part) {
    return (part instanceof GlobalVariableReference variable
            && !UsersRules.isMasters(variable.getTarget().getActor()))
        || (part instanceof UserFunctionCall call && !UsersRules.isMasters(call.getFunction()))
        || part instanceof UserFunctionReference
        || part instanceof IntegratedFunctionCall
        || part.isCallOn(KeyFn.class)
        || part.isCallOn(AccumulatorFn.class)
        || part.isCallOn(FunctionLookup.class);
  }

  /** The nodes, or the document itself if they could be any. */
  List<NodeInfo> in(NodeInfo document, boolean mayTry, XPathContext context) throws XPathException {
    List<NodeInfo> found = new ArrayList<>();
    if (!nameless.isEmpty() && !(mayTry && canBeTried && addTried(document, context, found))) {
      return List.of(document);
    }
    for (NodePredicate name : elements) {
      addAll(document.iterateDescendantAxis(name), found);
    }
    for (NodePredicate name : attributes) {
      SequenceIterator all = document.iterateDescendantAxis(NodeKindType.ELEMENT);
      while (all.next() instanceof NodeInfo element) {
        addAll(element.iterateAttributeAxis(name), found);
      }
    }
    return found;
  }

  /** False if there are too many. */
  private boolean addTried(NodeInfo document, XPathContext caller, List<NodeInfo> found)
      throws XPathException {
    Mode mode = stylesheet.getRuleManager().getUnnamedMode();
    Component.M component = mode.getDeclaringComponent();
    XPathContextMajor context = caller.newContext();
    context.setCurrentMode(component);
    context.setCurrentComponent(component);
    context.openStackFrame(mode.getStackFrameSlotsNeeded());
    for (Pattern pattern : nameless) {
      SequenceIterator matches = pattern.selectNodes(document.getTreeInfo(), context);
      while (matches.next() instanceof NodeInfo match) {
        found.add(match);
        if (found.size() > MOST_FOUND_BY_TRYING) {
          return false;
        }
      }
    }
    return true;
  }

  private static void addAll(SequenceIterator nodes, List<NodeInfo> found) {
    while (nodes.next() instanceof NodeInfo node) {
      found.add(node);
    }
  }
}
