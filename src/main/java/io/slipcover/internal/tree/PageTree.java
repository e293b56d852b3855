package io.slipcover.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * A parsed page as XML. Each run of siblings that the stylesheet would only copy is left out, and a
 * {@link Marks#RUN} stands for it until it is written.
 */
public final class PageTree {
  private final Trees trees;
  private final TreeCopier copier;
  private final List<List<Node>> runs = new ArrayList<>();
  private final XdmNode root;
  private final long weight;

  /** The whole page. */
  PageTree(Trees trees, TreeCopier copier, Document document, long weight) {
    this.weight = weight;
    this.trees = trees;
    this.copier = copier;
    root = copier.copy(document, trees.newPage());
  }

  /** Only these elements, which include their own ancestors. */
  PageTree(Trees trees, TreeCopier copier, Document document, Set<Element> shown, long weight) {
    this.weight = weight;
    this.trees = trees;
    this.copier = copier;
    TreeSink sink = trees.newPage();
    copyChildren(document, shown, sink);
    root = sink.finish();
  }

  /** The document node. */
  public XdmNode root() {
    return root;
  }

  /** Roughly the bytes that the XML tree holds. */
  public long weight() {
    return weight;
  }

  /** Sends the nodes of the run whose mark has this data. */
  public void replay(String run, Receiver receiver) {
    TreeSink sink = trees.sinkTo(receiver);
    for (Node node : runs.get(Integer.parseInt(run))) {
      copier.copy(node, sink);
    }
  }

  private void copyChildren(Element parent, Set<Element> shown, TreeSink sink) {
    List<Node> run = new ArrayList<>();
    for (Node child = parent.firstChild(); child != null; child = child.nextSibling()) {
      if (child instanceof Element element && shown.contains(element)) {
        run = mark(run, sink);
        copier.start(element, sink);
        if (element.nameIs("title")) {
          element.childNodes().forEach(text -> copier.copy(text, sink));
        } else {
          copyChildren(element, shown, sink);
        }
        sink.end();
      } else {
        run.add(child);
      }
    }
    mark(run, sink);
  }

  private List<Node> mark(List<Node> run, TreeSink sink) {
    if (run.isEmpty()) {
      return run;
    }
    sink.run(runs.size());
    runs.add(run);
    return new ArrayList<>();
  }
}
