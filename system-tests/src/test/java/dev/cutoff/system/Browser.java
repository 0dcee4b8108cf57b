package dev.cutoff.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, driven by what a person sees. Pictures of each page go to target/screens. */
final class Browser implements AutoCloseable {
  private static final Map<String, Integer> WIDTHS = Map.of("phone", 390, "desktop", 1200);

  final Path downloads = Site.scratchFolder();

  private final ChromeDriver driver;

  /** Skips the test where no browser is installed, unless one is required. */
  Browser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    if (!"required".equals(System.getProperty("cutoff.browser"))
        && (chromium.isEmpty() || chromedriver.isEmpty())) {
      System.out.println(
          "Skipping the browser test: chromium and chromedriver are not on the PATH.");
      Assumptions.abort("No browser is installed");
    }
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--hide-scrollbars")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
    driver.executeCdpCommand(
        "Emulation.setTimezoneOverride", Map.of("timezoneId", "Australia/Sydney"));
  }

  private static Optional<File> onPath(String program) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv("PATH"))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }

  Browser open(String url) {
    driver.get(url);
    return this;
  }

  String address() {
    return driver.getCurrentUrl();
  }

  /** Waits until the page says all this. */
  Browser sees(String... texts) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(text()).contains(texts));
    return this;
  }

  String text() {
    return (String)
        driver.executeScript(
            "return document.readyState === 'complete' ? document.body.innerText : ''");
  }

  /** Clicks a link or a button, and waits for the next page. */
  Browser follow(String name) {
    return toNextPage(() -> click(name));
  }

  Browser click(String name) {
    driver
        .findElement(
            By.xpath(
                "//*[self::a or self::button or self::summary][@aria-label='"
                    + name
                    + "' or normalize-space()='"
                    + name
                    + "']"))
        .click();
    return this;
  }

  /** Presses Enter wherever the keyboard is, once the page has put it on the named control. */
  Browser pressEnterOn(String name) {
    await().until(() -> name.equals(driver.switchTo().activeElement().getAccessibleName()));
    return toNextPage(() -> driver.switchTo().activeElement().sendKeys(Keys.ENTER));
  }

  Browser fill(String label, String value) {
    driver.executeScript("arguments[0].value = arguments[1]", control(label), value);
    return this;
  }

  String valueOf(String label) {
    return control(label).getDomProperty("value");
  }

  Browser upload(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      control("Files")
          .sendKeys(
              files
                  .map(file -> file.toAbsolutePath().normalize().toString())
                  .collect(joining("\n")));
    }
    return follow("Check files");
  }

  Path download(String link, String file) {
    click(link);
    return await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> downloads.resolve(file), Files::exists);
  }

  /**
   * At both widths: axe-core finds nothing serious, nothing spills sideways, and no markup of a
   * user's came alive.
   */
  Browser review(String name) throws IOException {
    try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
      driver.executeScript(new String(axe.readAllBytes(), UTF_8));
    }
    for (Map.Entry<String, Integer> width : WIDTHS.entrySet()) {
      resize(width.getValue(), 800);
      assertThat(
              (List<?>)
                  driver.executeAsyncScript(
                      "axe.run().then(result => arguments[0](result.violations.filter(fault =>"
                          + " ['serious', 'critical'].includes(fault.impact)).map(fault => fault.id"
                          + " + ' ' + fault.nodes[0].html)))"))
          .as(name)
          .isEmpty();
      assertThat(
              driver.executeScript(
                  "return document.documentElement.scrollWidth <= innerWidth &&"
                      + " !document.querySelector('img')"))
          .as(name + " on a " + width.getKey())
          .isEqualTo(true);
      resize(
          width.getValue(),
          Math.min(
              2_600,
              ((Number) driver.executeScript("return document.body.scrollHeight")).intValue()));
      Files.write(
          Files.createDirectories(Path.of("target", "screens"))
              .resolve(width.getKey() + "-" + name + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    }
    resize(1200, 800);
    return this;
  }

  private void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private WebElement control(String label) {
    return driver.findElement(
        By.xpath(
            "//input[@aria-label='"
                + label
                + "'] | //label[span='"
                + label
                + "']/*[self::input or self::select]"));
  }

  private Browser toNextPage(Runnable action) {
    driver.executeScript("window.left = true");
    action.run();
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .ignoreExceptions()
        .until(
            () ->
                (Boolean)
                    driver.executeScript(
                        "return !window.left && document.readyState === 'complete'"));
    return this;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
