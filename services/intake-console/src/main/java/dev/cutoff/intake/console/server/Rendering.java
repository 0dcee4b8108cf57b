package dev.cutoff.intake.console.server;

import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.site.Cookies;
import dev.cutoff.intake.console.site.PublicAddress;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;

/**
 * Renders each view with its template, which was compiled with the code. Refusals too pass here.
 */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(-2)
final class Rendering {
  private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);

  private final PublicAddress address;
  private final Cookies cookies;

  Rendering(PublicAddress address, Cookies cookies) {
    this.address = address;
    this.cookies = cookies;
  }

  @ResponseFilter
  void render(HttpRequest<?> request, MutableHttpResponse<?> response) {
    cookies.copyPlainOnes(request, response);
    String location = response.getHeaders().get(HttpHeaders.LOCATION);
    if (location != null) {
      response.getHeaders().set(HttpHeaders.LOCATION, address.toBrowser(location));
    }
    if (response.body() instanceof View view) {
      StringOutput page = new StringOutput();
      templates.render(View.templateOf(view.getClass()), view, page);
      response.body(address.withLinks(page.toString())).contentType("text/html; charset=utf-8");
    }
  }
}
