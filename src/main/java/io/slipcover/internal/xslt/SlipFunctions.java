package io.slipcover.internal.xslt;

import io.slipcover.internal.css.Adaptation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.SequenceCollector;
import net.sf.saxon.expr.Component;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.XPathContextMajor;
import net.sf.saxon.expr.instruct.NamedTemplate;
import net.sf.saxon.expr.instruct.ParameterSet;
import net.sf.saxon.expr.instruct.TailCall;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.SymbolicName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.ManualIterator;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import net.sf.saxon.value.TextFragmentValue;

/** The functions that stylesheets gain: calls by a name known only at run time, and node-set. */
final class SlipFunctions {
  private static final String SLIP = "urn:slipcover";

  private SlipFunctions() {}

  static void register(Processor processor) {
    SequenceType name = SequenceType.SINGLE_ATOMIC;
    SequenceType any = SequenceType.ANY_SEQUENCE;
    SequenceType text = SequenceType.SINGLE_STRING;
    SequenceType flag = SequenceType.SINGLE_BOOLEAN;
    List.of(
            Extension.of(SLIP, "call", SlipFunctions::call, name, SequenceType.OPTIONAL_ITEM, any),
            Extension.of("http://exslt.org/common", "node-set", SlipFunctions::nodeSet, any),
            Extension.of("urn:schemas-microsoft-com:xslt", "node-set", SlipFunctions::nodeSet, any),
            Extension.of(SLIP, "adapted-css", SlipFunctions::adaptedCss, text, text, flag),
            Extension.of(SLIP, "adapted-url", SlipFunctions::adaptedUrl, text, text, flag))
        .forEach(processor::registerExtensionFunction);
  }

  /** The arguments are the CSS, an adaptation or "attribute", and whether sheets are files. */
  private static Sequence adaptedCss(XPathContext context, Sequence[] arguments)
      throws XPathException {
    String css = arguments[0].head().getStringValue();
    return new StringValue(
        arguments[1].head().getStringValue().equals("attribute")
            ? Adaptation.ofAttribute(css)
            : adaptation(arguments).of(css, naming(arguments)));
  }

  private static Sequence adaptedUrl(XPathContext context, Sequence[] arguments)
      throws XPathException {
    return adaptation(arguments)
        .url(arguments[0].head().getStringValue(), naming(arguments))
        .<Sequence>map(StringValue::new)
        .orElse(EmptySequence.getInstance());
  }

  private static Adaptation adaptation(Sequence[] arguments) throws XPathException {
    return Adaptation.labelled(arguments[1].head().getStringValue())
        .orElseThrow(() -> new XPathException("An adaptation is shadow, rules or document."));
  }

  private static BiFunction<Adaptation, String, String> naming(Sequence[] arguments)
      throws XPathException {
    return arguments[2].head().getStringValue().equals("true")
        ? Adaptation::asFile
        : Adaptation::asQuery;
  }

  /** What {@code xsl:call-template} does, within the run that is under way. */
  private static Sequence call(XPathContext caller, Sequence[] arguments) throws XPathException {
    StructuredQName name = nameOf((XdmAtomicValue) XdmValue.wrap(arguments[0].head()));
    Component component =
        ((PreparedStylesheet) caller.getController().getExecutable())
            .getComponent(new SymbolicName(StandardNames.XSL_TEMPLATE, name));
    if (component == null) {
      throw new XPathException("There is no template named " + name.getDisplayName() + ".");
    }
    Map<StructuredQName, Sequence> parameters = new HashMap<>();
    for (XdmItem item : XdmValue.wrap(arguments[2].materialize())) {
      if (!(item instanceof XdmMap map)) {
        throw new XPathException("The parameters of slip:call are a map, such as map {'a': 1}.");
      }
      map.asMap().forEach((key, value) -> parameters.put(nameOf(key), value.getUnderlyingValue()));
    }
    NamedTemplate template = (NamedTemplate) component.getActor();
    Item focus = arguments[1].head();
    XPathContextMajor context = caller.newContext();
    context.setCurrentComponent(component);
    context.openStackFrame(template.getStackFrameMap());
    context.setCurrentIterator(focus == null ? null : new ManualIterator(focus));
    context.setLocalParameters(new ParameterSet(parameters));
    SequenceCollector result = caller.getController().allocateSequenceOutputter();
    ComplexContentOutputter out = new ComplexContentOutputter(result);
    out.open();
    TailCall rest = template.expand(out, context);
    while (rest != null) {
      rest = rest.processLeavingTail();
    }
    out.close();
    return result.getSequence();
  }

  /** A result tree fragment is already a node here. Any other value becomes text, as in EXSLT. */
  private static Sequence nodeSet(XPathContext context, Sequence[] arguments)
      throws XPathException {
    Sequence value = arguments[0].materialize();
    Item first = value.head();
    return first == null || first instanceof NodeInfo
        ? value
        : TextFragmentValue.makeTextFragment(
            context.getConfiguration(), first.getUnicodeStringValue(), "");
  }

  private static StructuredQName nameOf(XdmAtomicValue name) {
    QName qualified = name.getQNameValue();
    return (qualified != null ? qualified : new QName("", name.getStringValue()))
        .getStructuredQName();
  }
}
