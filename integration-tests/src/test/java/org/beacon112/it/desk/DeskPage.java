package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The desk in a browser of its own. Elements are named by CSS selectors. */
final class DeskPage implements AutoCloseable {
    static final String REPLY = "textarea[name=reply]";

    private final ChromeDriver browser = Browser.start();

    /** A chat's row in one of the groups {@code waiting}, {@code active} and {@code closed}. */
    static String row(String group, String callId) {
        return ".group." + group + " [data-call-id='" + callId + "']";
    }

    void open(URI address) {
        browser.get(address.toString());
    }

    void reload() {
        browser.navigate().refresh();
    }

    void forgetCookies() {
        browser.manage().deleteAllCookies();
    }

    void submitSignIn(String user, String password) {
        element("[name=user]").clear();
        type("[name=user]", user);
        element("[name=password]").clear();
        type("[name=password]", password, Keys.ENTER);
    }

    void click(String selector) {
        element(selector).click();
    }

    void type(String selector, CharSequence... keys) {
        element(selector).sendKeys(keys);
    }

    /** Types wherever the focus is. */
    void press(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    /** Waits until one of the elements holds the text. */
    void shows(String selector, String text) {
        Eventually.holds(() -> assertThat(texts(selector))
                .as(() -> selector + " on a page that reads " + texts("body"))
                .anyMatch(shown -> shown.contains(text)));
    }

    /** Waits until one of the elements holds all the texts. */
    void showsAll(String selector, String... wanted) {
        Eventually.holds(() -> assertThat(texts(selector))
                .as(() -> selector + " on a page that reads " + texts("body"))
                .anySatisfy(shown -> assertThat(shown).contains(wanted)));
    }

    String property(String selector, String name) {
        return element(selector).getDomProperty(name);
    }

    /** The pixels between the middles of two elements. */
    double offCentre(String selector, String frame) {
        String script = "const [a, b] = [...arguments].map(s => document.querySelector(s).getBoundingClientRect());"
                + "return Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) / 2";
        return ((Number) browser.executeScript(script, selector, frame)).doubleValue();
    }

    /** Read in one step, so that a redraw cannot come between finding and reading. A field gives its value. */
    List<String> texts(String selector) {
        if (Boolean.TRUE.equals(
                browser.executeScript("return document.body.textContent.includes('ran into a fault')"))) {
            throw new IllegalStateException("The console crashed: " + complaints());
        }
        Object found = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])]"
                        + ".map(e => e.matches('textarea') ? e.value : e.textContent)",
                selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    /** How wide something on the map is, read off the scale bar as a call taker would. */
    double metresAcross(String selector) {
        String scale = ".leaflet-control-scale-line";
        double metres =
                Double.parseDouble(texts(scale).get(0).replace(" km", "000").replace(" m", ""));
        return metres * width(selector) / width(scale);
    }

    /** Console errors and warnings, policy violations among them, since the last call. */
    List<String> complaints() {
        return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                // The browser logs the 401 that tells the page to ask for a password.
                .filter(message -> !(message.contains("/api/v1/session ") && message.contains("status of 401")))
                .toList();
    }

    /** Into the tests' scratch directory, for a person to look at. */
    void saveScreenshot(String name) throws IOException {
        Files.write(Checkout.scratch("screenshot").resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        browser.quit();
    }

    private double width(String selector) {
        String script = "return document.querySelector(arguments[0])?.getBoundingClientRect().width ?? 0";
        return ((Number) browser.executeScript(script, selector)).doubleValue();
    }

    private WebElement element(String selector) {
        shows(selector, "");
        return browser.findElement(By.cssSelector(selector));
    }
}
