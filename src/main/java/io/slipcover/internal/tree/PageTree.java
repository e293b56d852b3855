package io.slipcover.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * A page as XML. Runs of siblings that the stylesheet would only copy may be left out, and a {@link
 * Marks#RUN} stands for each until it is written.
 */
public final class PageTree {
  private final List<Consumer<Receiver>> runs = new ArrayList<>();
  private final XdmNode root;
  private final long weight;

  /** The whole page. */
  PageTree(XdmNode root, long weight) {
    this.root = root;
    this.weight = weight;
  }

  /** Only these elements, which include their own ancestors. */
  PageTree(Trees trees, TreeCopier copier, Document document, Set<Element> shown, long weight) {
    this.weight = weight;
    TreeSink sink = trees.newPage();
    new Pruner(trees, copier, shown, sink, runs).copyChildren(document);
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
    runs.get(Integer.parseInt(run)).accept(receiver);
  }

  private record Pruner(
      Trees trees,
      TreeCopier copier,
      Set<Element> shown,
      TreeSink sink,
      List<Consumer<Receiver>> runs) {
    void copyChildren(Element parent) {
      List<Node> run = new ArrayList<>();
      for (Node child = parent.firstChild(); child != null; child = child.nextSibling()) {
        if (child instanceof Element element && shown.contains(element)) {
          run = mark(run);
          copier.start(element, sink);
          if (element.nameIs("title")) {
            element.childNodes().forEach(text -> copier.copy(text, sink));
          } else {
            copyChildren(element);
          }
          sink.end();
        } else {
          run.add(child);
        }
      }
      mark(run);
    }

    private List<Node> mark(List<Node> run) {
      if (run.isEmpty()) {
        return run;
      }
      sink.run(runs.size());
      runs.add(
          receiver -> {
            TreeSink result = trees.sinkTo(receiver);
            run.forEach(node -> copier.copy(node, result));
          });
      return new ArrayList<>();
    }
  }
}
