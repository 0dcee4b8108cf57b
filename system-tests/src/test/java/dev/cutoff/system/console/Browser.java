package dev.cutoff.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.system.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A headless browser, driven by what a person sees. Pictures of each page go to target/screens. */
public final class Browser implements AutoCloseable {
  private static final int PHONE = 390;
  private static final int DESKTOP = 1200;
  private static final Map<String, Integer> WIDTHS = Map.of("phone", PHONE, "desktop", DESKTOP);
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("cutoff.patience", 60));

  final Path downloads = Site.scratchFolder();

  private final RemoteWebDriver driver;
  private final SoftAssertions reviews = new SoftAssertions();
  private String[] jargon = {};
  private int width = DESKTOP;

  /** Skips the test where no browser is installed, unless one is required. */
  public Browser() {
    driver = Engines.start(downloads);
    driver.manage().timeouts().implicitlyWait(PATIENCE).scriptTimeout(PATIENCE);
    Engines.resize(driver, width, 800);
  }

  /** Waits long enough for a slow machine, and through the errors of a page that is loading. */
  static ConditionFactory patiently() {
    return await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25))
        .ignoreExceptions();
  }

  /** Narrows the window to that of a phone, or widens it again. */
  Browser onPhone(boolean isNarrow) {
    width = isNarrow ? PHONE : DESKTOP;
    Engines.resize(driver, width, 800);
    return this;
  }

  /** Holds from the next page on. A review needs scripts. */
  Browser withScripts(boolean areOn) {
    ((ChromeDriver) driver)
        .executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !areOn));
    return this;
  }

  /** Later reviews also fail on a page whose words match one of these. */
  Browser forbid(String... patterns) {
    jargon = patterns.clone();
    return this;
  }

  /** Drops the session, as if someone else sat down at another computer. */
  public Browser forget() {
    Engines.clearCookies(driver);
    return this;
  }

  int height() {
    return ((Number) driver.executeScript("return document.body.scrollHeight")).intValue();
  }

  public Browser open(String url) {
    driver.get(url);
    return this;
  }

  Browser back() {
    driver.navigate().back();
    return this;
  }

  /** Does something in a second tab, and comes back to this one as it was left. */
  Browser meanwhile(String url, Consumer<Browser> action) {
    String first = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    action.accept(open(url));
    driver.close();
    driver.switchTo().window(first);
    return this;
  }

  /** WebDriver would answer the question itself, so the page is asked without leaving it. */
  boolean asksBeforeLeaving() {
    return (Boolean)
        driver.executeScript(
            "return !dispatchEvent(new Event('beforeunload', {cancelable: true}))");
  }

  /** Sends a button's form twice, as a browser without scripts does on a double tap. */
  Browser sendTwice(String name) {
    driver.executeAsyncScript(
        "const form = arguments[0].form; fetch(form.getAttribute('action'), {method: 'POST', body:"
            + " new FormData(form)}).then(() => arguments[1]())",
        pressable(name));
    return follow(name);
  }

  public String address() {
    return driver.getCurrentUrl();
  }

  /** Waits until the page says all this. */
  public Browser sees(String... texts) {
    patiently().untilAsserted(() -> assertThat(text()).contains(texts));
    return this;
  }

  public String text() {
    return (String)
        driver.executeScript(
            "return document.readyState === 'complete' ? document.body.innerText : ''");
  }

  /** Clicks a link or a button, and waits for the next page. */
  public Browser follow(String name) {
    return toNextPage(() -> click(name));
  }

  Browser click(String name) {
    centred(pressable(name)).click();
    return this;
  }

  /** Presses the pointer on one handle, moves it just past the middle of another, and lets go. */
  Browser drag(String handle, String onto) {
    WebElement from = centred(pressable(handle));
    WebElement to = pressable(onto);
    int beyond = to.getRect().getY() < from.getRect().getY() ? -10 : 10;
    new Actions(driver, Duration.ofMillis(20))
        .clickAndHold(from)
        .moveToElement(to, 0, beyond)
        .release()
        .perform();
    return this;
  }

  /** Puts the keyboard on a button, and presses keys wherever the page then keeps it. */
  Browser press(String name, Keys... keys) {
    driver.executeScript("arguments[0].focus()", pressable(name));
    new Actions(driver).sendKeys(keys).perform();
    return this;
  }

  /** Sets a box or a text area, or a menu by its value. */
  public Browser fill(String label, String value) {
    driver.executeScript(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input', {bubbles:"
            + " true}))",
        control(label),
        value);
    return this;
  }

  /** Picks from a menu the first option whose words start so. */
  Browser choose(String label, String option) {
    centred(control(label))
        .findElement(By.xpath(".//option[starts-with(normalize-space(), " + quoted(option) + ")]"))
        .click();
    return this;
  }

  /** Clicks a radio button or a checkbox. */
  Browser tick(String label) {
    centred(control(label)).click();
    return this;
  }

  boolean isTicked(String label) {
    return control(label).isSelected();
  }

  /** For another site's form, whose labels are not made like the console's. */
  public Browser fillById(String id, String value) {
    driver.executeScript("document.getElementById(arguments[0]).value = arguments[1]", id, value);
    return this;
  }

  /** The markup inside the page's main part, to tell what came alive from what stayed text. */
  public String markup() {
    return driver.findElement(By.tagName("main")).getDomProperty("innerHTML");
  }

  public String valueOf(String label) {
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
    // The browser makes an empty file first, and then renames the whole one over it.
    return patiently().until(() -> downloads.resolve(file), saved -> saved.toFile().length() > 0);
  }

  /**
   * At both widths: axe-core finds nothing serious, nothing spills sideways, and no markup of a
   * user's came alive. What it finds fails the test when the browser closes, all at once.
   */
  public Browser review(String name) throws IOException {
    try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
      driver.executeScript(new String(axe.readAllBytes(), UTF_8));
    }
    for (String pattern : jargon) {
      reviews.assertThat(text()).as(name).doesNotContainPattern(pattern);
    }
    for (Map.Entry<String, Integer> screen : WIDTHS.entrySet()) {
      Engines.resize(driver, screen.getValue(), 800);
      reviews
          .assertThat(
              (List<?>)
                  driver.executeAsyncScript(
                      "axe.run({resultTypes: ['violations']})"
                          + ".then(result => arguments[0](result.violations.filter(fault =>"
                          + " ['serious', 'critical'].includes(fault.impact)).map(fault => fault.id"
                          + " + ' ' + fault.nodes[0].html)))"))
          .as(name)
          .isEmpty();
      reviews
          .assertThat(
              driver.executeScript(
                  "return document.documentElement.scrollWidth <= innerWidth &&"
                      + " !document.querySelector('img')"))
          .as(name + " on a " + screen.getKey())
          .isEqualTo(true);
      Engines.resize(driver, screen.getValue(), Math.min(2_600, height() + 20));
      Files.write(
          Files.createDirectories(Path.of("target", "screens"))
              .resolve(screen.getKey() + "-" + name + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    }
    Engines.resize(driver, width, 800);
    return this;
  }

  private WebElement pressable(String name) {
    return find(
        By.xpath(
            "//*[self::a or self::button or self::summary][not(@hidden)][@aria-label=%1$s or normalize-space()=%1$s]"
                .formatted(quoted(name))));
  }

  private WebElement control(String label) {
    return find(
        By.xpath(
            "//*[self::input or self::select or self::textarea][@aria-label=%1$s or parent::label/span=%1$s]"
                .formatted(quoted(label))));
  }

  private WebElement find(By by) {
    try {
      return driver.findElement(by);
    } catch (NoSuchElementException missing) {
      throw new AssertionError(
          "Nothing matches " + by + " on a page that says:\n" + text(), missing);
    }
  }

  /** At an edge of the window, a sticky bar could cover it. */
  private WebElement centred(WebElement element) {
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  private static String quoted(String text) {
    return text.contains("'") ? '"' + text + '"' : "'" + text + "'";
  }

  private Browser toNextPage(Runnable action) {
    driver.executeScript("window.left = true");
    action.run();
    patiently()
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
    reviews.assertAll();
  }
}
