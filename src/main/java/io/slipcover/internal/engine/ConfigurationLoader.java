package io.slipcover.internal.engine;

import io.slipcover.internal.config.Choice;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.DecorateRule;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layouts;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.view.Renderer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads {@code slipcover.xml}, and checks the layouts and views that it names. */
record ConfigurationLoader(Layouts layouts, Renderer renderer) {

  /** The configuration. Each fault goes to the listener, which may throw it. */
  Configuration load(FilesRead reading, Consumer<SourceException> listener) {
    String name = reading.nameOf(Configuration.FILE);
    Consumer<SourceException> faults =
        fault -> listener.accept(fault.file().equals(Configuration.FILE) ? fault.in(name) : fault);
    Configuration loaded = Configuration.DEFAULT;
    try {
      byte[] content = reading.read(Configuration.FILE);
      if (content != null) {
        loaded = Configuration.parse(name, content);
      }
    } catch (SourceException e) {
      faults.accept(e);
    }
    for (DecorateRule rule : loaded.rules()) {
      attempt(() -> requireLayout(rule.layout(), rule.line(), reading), faults);
      attempt(() -> requireStreamable(rule), faults);
    }
    for (ViewRule view : loaded.views()) {
      attempt(() -> requireLayout(view.layout(), view.line(), reading), faults);
      attempt(() -> renderer.check(view), faults);
    }
    return loaded;
  }

  private static void attempt(Runnable check, Consumer<SourceException> faults) {
    try {
      check.run();
    } catch (SourceException e) {
      faults.accept(e);
    }
  }

  private void requireLayout(@Nullable String name, int line, FilesRead reading) {
    if (name != null && !name.equals(Choice.NONE) && !layouts.has(name, reading)) {
      throw new SourceException(Configuration.FILE, line, Layouts.unknown(name));
    }
  }

  private void requireStreamable(DecorateRule rule) {
    if (rule.choice().streams() && !rule.layout().equals(Choice.NONE)) {
      String need =
          layouts.find(rule.layout(), System.nanoTime()).map(Chain::needOfBody).orElse(null);
      if (need != null) {
        throw new SourceException(
            Configuration.FILE, rule.line(), PageDecorator.cannotStream(rule.layout(), need));
      }
    }
  }
}
