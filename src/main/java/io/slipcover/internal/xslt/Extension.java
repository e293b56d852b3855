package io.slipcover.internal.xslt;

import net.sf.saxon.expr.Callable;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;

/** A function of ours that stylesheets can call. */
public final class Extension extends ExtensionFunctionDefinition {
  private final StructuredQName name;
  private final Callable body;
  private final boolean needsRun;
  private final SequenceType[] parameters;

  private Extension(
      String namespace, String local, Callable body, boolean needsRun, SequenceType[] parameters) {
    this.name = new QName(namespace, local).getStructuredQName();
    this.body = body;
    this.needsRun = needsRun;
    this.parameters = parameters;
  }

  /** A function that is called only during a run, where the stylesheet has it. */
  public static Extension of(
      String namespace, String local, Callable body, SequenceType... parameters) {
    return new Extension(namespace, local, body, true, parameters);
  }

  /** A function whose calls Saxon may move, share or leave out. */
  public static Extension pure(
      String namespace, String local, Callable body, SequenceType... parameters) {
    return new Extension(namespace, local, body, false, parameters);
  }

  @Override
  public StructuredQName getFunctionQName() {
    return name;
  }

  @Override
  public SequenceType[] getArgumentTypes() {
    return parameters.clone();
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return SequenceType.ANY_SEQUENCE;
  }

  /** Keeps Saxon from evaluating a call while it compiles, when there is no run. */
  @Override
  public boolean hasSideEffects() {
    return needsRun;
  }

  @Override
  public ExtensionFunctionCall makeCallExpression() {
    return new ExtensionFunctionCall() {
      @Override
      public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
        return body.call(context, arguments);
      }
    };
  }
}
