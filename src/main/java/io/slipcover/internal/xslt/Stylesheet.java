package io.slipcover.internal.xslt;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.source.SourceException;
import java.lang.System.Logger.Level;
import java.util.Map;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.Xslt30Transformer;
import net.sf.saxon.s9api.XsltExecutable;

/**
 * A compiled stylesheet.
 *
 * @param usesMaster whether it is the master stylesheet or imports it
 */
public record Stylesheet(
    String file,
    XsltExecutable executable,
    boolean isUsers,
    boolean usesMaster,
    DeclaredReads declared,
    UsersRules rules) {
  public static final QName PAGE = new QName("urn:slipcover", "page");
  public static final QName LAYOUT = new QName("urn:slipcover", "layout");
  public static final QName REQUEST = new QName("urn:slipcover", "request");
  public static final QName ROOT = new QName("slipcover-root");

  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** One use of a transformer. */
  @FunctionalInterface
  public interface Run {
    /** Starts the transformation. */
    void with(Xslt30Transformer transformer) throws SaxonApiException;
  }

  /** Runs the stylesheet. An error is thrown with the file and line that it came from. */
  public void run(Map<QName, XdmValue> parameters, Run run) {
    Allowance memory =
        parameters.get(REQUEST) instanceof XdmMap map
                && map.getUnderlyingValue() instanceof RequestMap request
            ? request.memory()
            : Allowance.UNLIMITED;
    Quota.within(
        memory,
        Quota.MAX_OUTPUT,
        quota -> {
          try {
            run.with(start(parameters));
            return this;
          } catch (SaxonApiException e) {
            throw fault(e);
          } catch (StackOverflowError e) {
            throw new SourceException(file, 0, "The recursion does not end.");
          }
        });
  }

  Xslt30Transformer start(Map<QName, XdmValue> parameters) throws SaxonApiException {
    Xslt30Transformer transformer = executable.load30();
    transformer.setStylesheetParameters(parameters);
    transformer.getUnderlyingController().setResultDocumentResolver(Sandbox.NO_RESULT_DOCUMENTS);
    // Errors are thrown as well as reported, and Saxon's own reporter prints to the console.
    transformer.setErrorReporter(error -> LOG.log(Level.DEBUG, error::getMessage));
    transformer.setMessageHandler(
        message -> LOG.log(Level.INFO, () -> file + ": " + message.getStringValue()));
    return transformer;
  }

  SourceException fault(SaxonApiException error) {
    String uri = error.getSystemId();
    return new SourceException(
        uri == null ? file : Sandbox.nameOf(uri),
        error.getLineNumber(),
        String.valueOf(error.getMessage()));
  }
}
