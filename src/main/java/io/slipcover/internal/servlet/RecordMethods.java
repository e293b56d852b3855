package io.slipcover.internal.servlet;

import java.lang.System.Logger.Level;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 keeps hold of the last record class whose equals, hashCode or toString it linked, in the
 * {@code asType} caches of static method handles. That would keep an undeployed application loaded.
 */
final class RecordMethods {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private RecordMethods() {}

  /** Links the same methods for a class of the JDK's own, which takes that place. */
  static void forgetLastRecord() {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      MethodHandle getter =
          lookup.findVirtual(String.class, "strip", MethodType.methodType(String.class));
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(lookup, method, MethodHandle.class, String.class, "strip", getter);
      }
    } catch (Throwable e) {
      LOG.log(Level.WARNING, "The JVM may keep this application's classes loaded.", e);
    }
  }
}
