package io.slipcover.internal.view;

import io.slipcover.internal.xslt.Extension;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.sort.DocumentOrderIterator;
import net.sf.saxon.expr.sort.GlobalOrderComparer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.DecimalFormatManager;
import net.sf.saxon.trans.DecimalSymbols;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import net.sf.saxon.value.TextFragmentValue;

/** The functions that a view calls once it has been mended. */
final class ViewFunctions {
  private static final String NAMESPACE = "urn:slipcover:view";
  private static final String PREFIX = "Q{" + NAMESPACE + "}";

  private ViewFunctions() {}

  static void register(Xslt xslt) {
    SequenceType any = SequenceType.ANY_SEQUENCE;
    SequenceType text = SequenceType.SINGLE_STRING;
    List.of(
            Extension.pure(
                NAMESPACE, "written", (context, arguments) -> written(arguments[0]), any),
            Extension.pure(NAMESPACE, "copied", ViewFunctions::copied, any),
            Extension.pure(
                NAMESPACE,
                "rounded",
                ViewFunctions::rounded,
                SequenceType.SINGLE_DOUBLE,
                text,
                text),
            Extension.pure(NAMESPACE, "picture", ViewFunctions::picture, text, text),
            Extension.pure(
                NAMESPACE,
                "document",
                ViewFunctions::document,
                any,
                SequenceType.NODE_SEQUENCE,
                any),
            Extension.of(NAMESPACE, "tick", ViewFunctions::tick),
            Extension.of(NAMESPACE, "fail", ViewFunctions::fail, text))
        .forEach(xslt.saxon()::registerExtensionFunction);
  }

  /** The text of a call. */
  static String call(String function, String... arguments) {
    return XPathText.call(PREFIX + function, List.of(arguments));
  }

  static boolean isFailure(String expression) {
    return expression.startsWith(PREFIX + "fail(");
  }

  /** A message that quotes an expression, without the names that its author did not write. */
  static String unmended(String message) {
    return message
        .replace(PREFIX + "written", "")
        .replace(PREFIX + "copied", "")
        .replace(PREFIX, "");
  }

  private static GroundedValue written(Sequence argument) throws XPathException {
    GroundedValue value = argument.materialize();
    return value.getLength() == 1 && value.head() instanceof DoubleValue number
        ? new StringValue(Numbers.toText(number.getDoubleValue()))
        : value;
  }

  /**
   * As text, since Saxon would put a space between two values that are copied one after the other.
   */
  private static Sequence copied(XPathContext context, Sequence[] arguments) throws XPathException {
    GroundedValue value = written(arguments[0]);
    return value.getLength() == 1 && value.head() instanceof AtomicValue atom
        ? TextFragmentValue.makeTextFragment(
            context.getConfiguration(), atom.getUnicodeStringValue(), "")
        : value;
  }

  private static Sequence rounded(XPathContext context, Sequence[] arguments)
      throws XPathException {
    double number = ((NumericValue) arguments[0].head()).getDoubleValue();
    return new DoubleValue(
        Numbers.rounded(
            number, arguments[1].head().getStringValue(), symbols(context, arguments[2])));
  }

  private static Sequence picture(XPathContext context, Sequence[] arguments)
      throws XPathException {
    return new StringValue(
        Numbers.picture(arguments[0].head().getStringValue(), symbols(context, arguments[1])));
  }

  private static DecimalSymbols symbols(XPathContext context, Sequence name) throws XPathException {
    DecimalFormatManager formats =
        context.getController().getExecutable().getTopLevelPackage().getDecimalFormatManager();
    String local = name.head().getStringValue();
    DecimalSymbols named =
        local.isEmpty() ? null : formats.getNamedDecimalFormat(new StructuredQName("", "", local));
    return named == null ? formats.getDefaultDecimalFormat() : named;
  }

  /** The arguments are those of {@code document()}, and the URI of the module that calls it. */
  private static Sequence document(XPathContext context, Sequence[] arguments)
      throws XPathException {
    String module = arguments[2].head().getStringValue();
    Item given = arguments[1].head();
    List<NodeInfo> found = new ArrayList<>();
    for (Item href : arguments[0].materialize().asIterable()) {
      String base =
          (given == null ? href : given) instanceof NodeInfo node ? node.getBaseURI() : null;
      NodeInfo document =
          run(context)
              .documents
              .read(
                  href.getStringValue(),
                  base == null || base.isEmpty() ? module : base,
                  module,
                  context);
      if (document != null) {
        found.add(document);
      }
    }
    return SequenceTool.toGroundedValue(
        new DocumentOrderIterator(
            SequenceExtent.makeSequenceExtent(found).iterate(), GlobalOrderComparer.getInstance()));
  }

  private static Sequence tick(XPathContext context, Sequence[] arguments) throws XPathException {
    run(context).checkTime();
    return EmptySequence.getInstance();
  }

  private static Sequence fail(XPathContext context, Sequence[] arguments) throws XPathException {
    throw new XPathException(arguments[0].head().getStringValue());
  }

  private static ViewRun run(XPathContext context) throws XPathException {
    ViewRun run = ViewRun.of(context);
    if (run == null) {
      throw new XPathException("The functions of " + NAMESPACE + " are for Slipcover's own use.");
    }
    return run;
  }
}
