package dev.cutoff.system.console;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Starts Chromium, or Firefox if {@code cutoff.engine} says so, and does what differs between them.
 */
final class Engines {
  private static final String ZONE = "Australia/Sydney";

  private Engines() {}

  static RemoteWebDriver start(Path downloads) {
    return "firefox".equals(System.getProperty("cutoff.engine")) ? firefox() : chromium(downloads);
  }

  private static RemoteWebDriver firefox() {
    return new FirefoxDriver(
        new GeckoDriverService.Builder()
            .usingDriverExecutable(onPath("geckodriver"))
            .withEnvironment(Map.of("TZ", ZONE))
            .build(),
        new FirefoxOptions().setBinary(onPath("firefox-esr").toPath()).addArguments("-headless"));
  }

  private static RemoteWebDriver chromium(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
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
    // A test's proxy signs its own certificate.
    options.setAcceptInsecureCerts(true);
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriver driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);

    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ZONE));
    return driver;
  }

  /** Skips the test if the program is missing, unless a browser is required. */
  static File onPath(String program) {
    Optional<File> found =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getenv("PATH"))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    if (found.isEmpty() && !"required".equals(System.getProperty("cutoff.browser"))) {
      System.out.println("Skipping the browser test: " + program + " is not on the PATH.");
      Assumptions.abort(program + " is not installed");
    }
    return found.orElseThrow(() -> new AssertionError(program + " is not on the PATH."));
  }

  static void clearCookies(RemoteWebDriver driver) {
    if (driver instanceof ChromeDriver chromium) {
      chromium.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    } else {
      driver.manage().deleteAllCookies();
    }
  }

  static void resize(RemoteWebDriver driver, int width, int height) {
    if (driver instanceof ChromeDriver chromium) {
      chromium.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    } else {
      driver.manage().window().setSize(new Dimension(width, height));
    }
  }
}
