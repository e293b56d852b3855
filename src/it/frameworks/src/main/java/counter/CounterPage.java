package counter;

import org.apache.wicket.ajax.AjaxRequestTarget;
import org.apache.wicket.ajax.markup.html.AjaxLink;
import org.apache.wicket.markup.html.WebPage;
import org.apache.wicket.markup.html.basic.Label;

/** Counts the clicks on an Ajax link. */
public final class CounterPage extends WebPage {
  private static final long serialVersionUID = 1;

  private int clicks;

  public CounterPage() {
    Label count = new Label("count", () -> clicks);
    add(count.setOutputMarkupId(true));
    add(
        new AjaxLink<Void>("more") {
          @Override
          public void onClick(AjaxRequestTarget target) {
            clicks++;
            target.add(count);
          }
        });
  }
}
