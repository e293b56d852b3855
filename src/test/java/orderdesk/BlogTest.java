package orderdesk;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class BlogTest {
  @Test
  void oneServletGivesTwoViewsInALayoutThatShowsTheUser() throws Exception {
    try (Sample sample = new Sample(Sample.WEBAPP, 0)) {
      assertThat(Http.get(sample.before("blog/all")).latin1()).startsWith("<xml>");

      Connection browser = Jsoup.newSession();
      Document all = browser.newRequest(sample.after("blog/all").toString()).get();
      assertThat(all.title()).isEqualTo("News – Quayside Supply");
      assertThat(all.select("main article")).hasSize(2);
      assertThat(all.select("#sidebar [aria-current]").text()).isEqualTo("All posts");
      assertThat(all.select(".user")).isEmpty();

      assertThat(Http.get(sample.after("blog/all?print")).document().select(".letterhead"))
          .hasSize(1);

      all.expectForm("#sidebar form").submit().post();
      Document brief = browser.newRequest(sample.after("blog/brief").toString()).get();
      assertThat(brief.select("main li").eachText()).contains("Rope & chain move to bay 4");
      assertThat(brief.select(".user").text()).isEqualTo("Signed in as warehouse");
    }
  }
}
