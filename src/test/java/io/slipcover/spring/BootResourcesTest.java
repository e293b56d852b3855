package io.slipcover.spring;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.source.Resources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.DefaultResourceLoader;

class BootResourcesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"<wrong/>", "<decorate path='/*' layout='gone'/>", "<view path='/*' select='('/>"})
  void faultNamesTheFileOnTheClassPath(String rule, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("slipcover.xml"), "<slipcover>" + rule + "</slipcover>");
    try (var classes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Resources files =
          BootResources.of(Resources.folder(folder), new DefaultResourceLoader(classes), null);
      assertThatThrownBy(() -> Engines.open(files, classes))
          .hasMessageStartingWith("classpath:slipcover.xml:1: ");
    }
  }
}
