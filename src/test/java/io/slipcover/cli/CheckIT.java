package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CheckIT extends Cli {
  @Test
  void sampleHasNoFaults() throws Exception {
    String sample = Path.of("sample-app/webapp").toAbsolutePath().toString();
    assertThat(succeeds("check", sample).out()).isEqualToIgnoringNewLines("No faults.");
  }

  @Test
  void listsEveryFaultWithItsFileAndLine() throws Exception {
    file("app/WEB-INF/decorators/default.html", LAYOUT.replace("<aside", "<aside data-slot=apend"));
    file("app/WEB-INF/decorators/admin.html", "<html>\n<body>No slot");
    file("app/WEB-INF/classes/decorators/packed.html", LAYOUT);
    file(
        "app/WEB-INF/slipcover.xml",
        """
        <slipcover>
        <decorate path="/a" layout="packed"/>
        <decorate path="/b" layout="absent"/>
        <view path="/c" select="(("/>
        </slipcover>""");
    file("app/WEB-INF/views/broken.xsl", stylesheet("<xsl:nonsense/>"));
    file(
        "app/WEB-INF/views/main.xsl",
        stylesheet("<xsl:import href='part.xsl'/><xsl:param name='p'/>"));
    file("app/WEB-INF/views/part.xsl", stylesheet("<xsl:variable name='v' select='$p'/>"));

    assertThat(fails(1, "check", "app").lines().map(line -> line.split(" ", 2)[0]))
        .containsExactly(
            "app/WEB-INF/decorators/default.html:4:",
            "app/WEB-INF/decorators/admin.html:2:",
            "app/WEB-INF/slipcover.xml:3:",
            "app/WEB-INF/slipcover.xml:4:",
            "app/WEB-INF/views/broken.xsl:2:",
            "5");
  }

  @Test
  void warnsOfWhatIsolationCannotDo() throws Exception {
    file(
        "app/WEB-INF/decorators/default.html",
        """
        <link rel=stylesheet href="https://cdn.example/site.css">
        <link rel=stylesheet href="https://fonts.example/css?family=Slab"><link rel=stylesheet href="own.css">
        <body data-isolate><aside id="tools" data-slot="append"></aside><main></main>""");
    file(
        "app/WEB-INF/decorators/merged.html",
        "<style data-shared></style><body>\n<main data-isolate>");

    assertThat(
            succeeds("check", "app")
                .out()
                .lines()
                .map(line -> line.replaceFirst("(=| has ).*", "")))
        .containsExactly(
            "app/WEB-INF/decorators/default.html:1: warning: href",
            "app/WEB-INF/decorators/default.html:3: warning: data-slot",
            "app/WEB-INF/decorators/merged.html:1: warning: data-shared",
            "app/WEB-INF/decorators/merged.html:2: warning: data-isolate",
            "No faults.");
  }

  @Test
  void applicationMustBeAFolderOrAWar() throws Exception {
    file("notes.war", "Not an archive");
    assertThat(fails(2, "check", "absent")).contains("absent does not exist");
    assertThat(fails(2, "check", "notes.war")).contains("neither a folder nor a WAR");
  }
}
