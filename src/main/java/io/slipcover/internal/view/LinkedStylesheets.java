package io.slipcover.internal.view;

import io.slipcover.internal.Printable;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import java.io.IOException;

/**
 * Finds the stylesheet that data names. Data may be a visitor's, so it can only choose among the
 * stylesheets that the application's authors wrote. It cannot bring its own, or run any other JSP.
 */
final class LinkedStylesheets {
  private final Sources sources;

  LinkedStylesheets(Sources sources) {
    this.sources = sources;
  }

  ViewSource find(StylesheetLink link, String xml, PageRequest request, Site site) {
    String data = request.path();
    if (link.isEmbedded()) {
      String forwarded = request.navigation().forwardedTo();
      if (!holdsXslt(data) && (forwarded == null || !holdsXslt(forwarded))) {
        throw new SourceException(
            data,
            0,
            "A stylesheet inside data runs only if it is written in the data's own file or JSP. Move it to a file.");
      }
      return new ViewSource(data, site.context(), link.id(), xml);
    }
    String file = site.pathOf(data, link.href());
    if (file == null) {
      throw new SourceException(data, 0, "Its xml-stylesheet is not in the application.");
    }
    if (!PublicFiles.isJsp(file)) {
      return new ViewSource(file, site.context(), "", null);
    }
    if (!holdsXslt(file)) {
      throw new SourceException(
          Printable.of(file),
          0,
          "It is not run: there is no such JSP whose own source names " + ModuleElement.XSLT + ".");
    }
    try {
      return new ViewSource(
          file, site.context(), "", run(file, Site.queryOf(link.href()), request));
    } catch (IOException e) {
      throw new SourceException(file, 0, String.valueOf(e.getMessage()));
    }
  }

  /** What a view reads that is no file's text: itself, and the JSPs whose paths it spells out. */
  Documents.Served servedTo(View view, ViewSource source, PageRequest request) {
    return (name, query) -> {
      if (source.text() != null && name.equals(source.file())) {
        return source.text();
      }
      if (!PublicFiles.isJsp(name)) {
        return null;
      }
      if (!view.namedJsps().contains(name) && !view.namedJsps().contains(source.context() + name)) {
        throw new IOException("A JSP runs only if a call of document() spells out its path.");
      }
      return run(name, query, request);
    };
  }

  private static String run(String jsp, String query, PageRequest request) throws IOException {
    return request.includer().include(jsp + query).stripLeading();
  }

  private boolean holdsXslt(String file) {
    byte[] content = new FilesRead(sources).read(file);
    return content != null && Encoding.decodeXml(content).contains(ModuleElement.XSLT);
  }
}
