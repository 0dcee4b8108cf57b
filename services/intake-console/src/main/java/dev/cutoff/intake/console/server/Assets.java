package dev.cutoff.intake.console.server;

import dev.cutoff.files.report.Markup;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;

/** The stylesheet, the scripts and the icon. Nothing loads from another host. */
@Controller("/assets")
final class Assets {
  private final String stylesheet =
      Markup.stylesheet() + resource("console.css") + resource("forms.css");
  private final String script = resource("console.js");
  private final String ordering = resource("ordering.js");
  private final String saving = resource("saving.js");
  private final String icon = resource("icon.svg");

  @Get(value = "/console.css", produces = "text/css")
  String css() {
    return stylesheet;
  }

  @Get(value = "/console.js", produces = "text/javascript")
  String js() {
    return script;
  }

  @Get(value = "/ordering.js", produces = "text/javascript")
  String ordering() {
    return ordering;
  }

  @Get(value = "/saving.js", produces = "text/javascript")
  String saving() {
    return saving;
  }

  @Get(value = "/icon.svg", produces = "image/svg+xml")
  String svg() {
    return icon;
  }

  private static String resource(String name) {
    return Markup.resource(Assets.class, name);
  }
}
