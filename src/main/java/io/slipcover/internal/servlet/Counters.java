package io.slipcover.internal.servlet;

import jakarta.servlet.ServletContext;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.LongAdder;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Counts pages by what became of them. */
final class Counters implements CountersMXBean {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  final LongAdder decorated = new LongAdder();
  final LongAdder skipped = new LongAdder();
  final LongAdder failed = new LongAdder();
  final LongAdder overCeiling = new LongAdder();

  private final Buffers buffers;
  private @Nullable ObjectName published;

  Counters(Buffers buffers) {
    this.buffers = buffers;
  }

  void publish(ServletContext context, String filterName) {
    String path = context.getContextPath();
    String name =
        "io.slipcover:type=Filter,context="
            + ObjectName.quote(path.isEmpty() ? "/" : path)
            + ",name="
            + ObjectName.quote(filterName);
    try {
      // Virtual hosts, and two versions of one application, share a context path.
      for (int instance = 1; published == null; instance++) {
        published = register(new ObjectName(instance == 1 ? name : name + ",instance=" + instance));
      }
    } catch (JMException | SecurityException e) {
      LOG.log(Level.WARNING, "The counters are not available over JMX.", e);
    }
  }

  private @Nullable ObjectName register(ObjectName name) throws JMException {
    try {
      return ManagementFactory.getPlatformMBeanServer().registerMBean(this, name).getObjectName();
    } catch (InstanceAlreadyExistsException taken) {
      return null;
    }
  }

  void withdraw() {
    if (published == null) {
      return;
    }
    try {
      ManagementFactory.getPlatformMBeanServer().unregisterMBean(published);
    } catch (JMException e) {
      LOG.log(Level.WARNING, "Could not withdraw " + published + " from JMX.", e);
    }
    published = null;
  }

  @Override
  public long getDecorated() {
    return decorated.sum();
  }

  @Override
  public long getSkipped() {
    return skipped.sum();
  }

  @Override
  public long getFailed() {
    return failed.sum();
  }

  @Override
  public long getOverCeiling() {
    return overCeiling.sum();
  }

  @Override
  public long getBufferedBytes() {
    return buffers.reserved();
  }
}
