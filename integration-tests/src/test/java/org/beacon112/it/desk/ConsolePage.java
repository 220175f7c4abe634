package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.InvalidElementStateException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * The console in the shared browser, for a field with {@code @RegisterExtension}. Elements are named by CSS selectors,
 * and waited for. A test fails at its end if the browser has complained, of a policy violation for one, or axe-core has.
 */
public final class ConsolePage implements AfterEachCallback {
    private static final Path SCREENSHOTS = Checkout.ROOT.resolve("integration-tests/target/screenshots");
    private static final String READ = """
            if (document.querySelector('.placeholder h2')?.textContent.includes('ran into a fault')) return null;
            return [...document.querySelectorAll(arguments[0])]
                .map(e => e.matches('textarea, input') ? e.value : e.textContent)""";

    private final ChromeDriver browser = Browser.shared();
    private final Instance node;
    private final List<String> complaints = new ArrayList<>();
    private final List<String> tolerated = new ArrayList<>();

    public ConsolePage(Instance node) {
        this.node = node;
    }

    /** Opens the user's first page, without the form. */
    public void signIn(String user) {
        signIn(node.url("/ui/"), user);
    }

    /** Opens a page such as {@code log/17}. */
    public void signIn(String user, String page) {
        signIn(node.url("/ui/#/" + page), user);
    }

    void signIn(URI address, String user) {
        leave();
        String[] cookie = node.anonymous()
                .post("/api/v1/session", "{\"user\": \"" + user + "\", \"password\": \"" + node.password(user) + "\"}")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split("[=;]", 3);
        browser.executeCdpCommand(
                "Network.setCookie",
                Map.of(
                        "name",
                        cookie[0],
                        "value",
                        cookie[1],
                        "url",
                        node.url("/").toString(),
                        "httpOnly",
                        true));
        open(address);
        shows(".top .user", user);
    }

    public void submitSignIn(String user, String password) {
        fill("[name=user]", user);
        fill("[name=password]", password);
        press(Keys.ENTER);
    }

    public void signOut() {
        click(".top .user");
        click("button.sign-out");
        shows("[name=password]", "");
    }

    public void open(URI address) {
        browser.get(address.toString());
    }

    /** Goes to another page without loading the console again. */
    public void go(String page) {
        script("location.hash = arguments[0]", "#/" + page);
    }

    public void reload() {
        browser.navigate().refresh();
    }

    /** Loads the page again in that language. */
    public void language(String code) {
        script("localStorage.setItem('language', arguments[0])", code);
        reload();
    }

    public void forgetCookies() {
        browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    public void click(String selector) {
        act(By.cssSelector(selector), WebElement::click);
    }

    /** Clicks the button or link with these words: the open dialog's, if there is one. */
    public void clickOn(String words) {
        String within = texts("dialog[open]").isEmpty() ? "" : "//dialog[@open]";
        act(
                By.xpath(within + "//*[self::button or self::a][not(ancestor::*[@hidden])][normalize-space(text())=\""
                        + words + "\"]"),
                WebElement::click);
    }

    /** Clicks so many pixels from an element's middle. */
    public void clickAt(String selector, int right, int down) {
        act(
                By.cssSelector(selector),
                element -> new Actions(browser, Duration.ZERO)
                        .moveToElement(element, right, down)
                        .click()
                        .perform());
    }

    /** Adds to what a field holds. A file field takes a path, and a select the start of a label. */
    public void type(String selector, CharSequence... keys) {
        act(By.cssSelector(selector), element -> element.sendKeys(keys));
    }

    /** Replaces what a field holds, in one step. A select takes an option's value. */
    public void fill(String selector, String value) {
        act(By.cssSelector(selector), element -> script("""
                const [field, value] = arguments;
                field.focus();
                field.value = value;
                for (const name of ['input', 'change']) field.dispatchEvent(new Event(name, {bubbles: true}))""", element, value));
    }

    /** Types wherever the focus is. */
    public void press(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    /** Waits until one of the elements holds the text. */
    public void shows(String selector, String text) {
        showsAll(selector, text);
    }

    /** Waits until one of the elements holds all the texts. */
    public void showsAll(String selector, String... wanted) {
        Eventually.holds(() -> assertThat(texts(selector))
                .as(() -> selector + " with " + List.of(wanted))
                .anyMatch(shown -> Stream.of(wanted).allMatch(shown::contains)));
    }

    /** Waits until there is no such element. */
    public void lacks(String selector) {
        Eventually.holds(() -> assertThat(texts(selector)).as(selector).isEmpty());
    }

    public String property(String selector, String name) {
        shows(selector, "");
        return browser.findElement(By.cssSelector(selector)).getDomProperty(name);
    }

    /** Read in one step, so that a redraw cannot come between finding and reading. A field gives its value. */
    public List<String> texts(String selector) {
        if (script(READ, selector) instanceof List<?> found) {
            return found.stream().map(String::valueOf).toList();
        }
        throw new IllegalStateException("The console crashed: " + complaints());
    }

    /** Runs the body of a function in the page, and awaits a promise that it returns. */
    public Object script(String body, Object... arguments) {
        return browser.executeScript(body, arguments);
    }

    /** Lets complaints with one of these texts pass, such as {@code status of 409}. */
    public void tolerate(String... texts) {
        tolerated.addAll(List.of(texts));
    }

    /** Runs axe-core on the screen in both themes. With {@code -Dit.screenshots=true} it saves both in {@code target/screenshots}. */
    public void review(String name) throws IOException {
        for (String theme : List.of("dark", "light")) {
            script("document.documentElement.dataset.theme = arguments[0]", theme);
            Axe.violations(browser, theme.equals("dark"))
                    .forEach(violation -> complaints.add(name + ", " + theme + ": " + violation));
            if (Boolean.getBoolean("it.screenshots")) {
                screenshot(name + "-" + theme);
            }
        }
    }

    public void screenshot(String name) throws IOException {
        Object picture = browser.executeCdpCommand("Page.captureScreenshot", Map.of("optimizeForSpeed", true))
                .get("data");
        Files.write(
                Files.createDirectories(SCREENSHOTS).resolve(name + ".png"),
                Base64.getDecoder().decode((String) picture));
    }

    /** The browser's errors and warnings and axe-core's findings so far, but for those tolerated. */
    public List<String> complaints() {
        browser.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                // The browser logs the 401 that tells the page to ask for a password.
                .filter(message -> !message.contains("/favicon.ico "))
                .filter(message -> !(message.contains("/api/v1/session ") && message.contains("status of 401")))
                .forEach(complaints::add);
        return complaints.stream()
                .filter(complaint -> tolerated.stream().noneMatch(complaint::contains))
                .toList();
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        if (test.getExecutionException().isPresent()) {
            screenshot("failed-" + test.getRequiredTestMethod().getName());
        }
        List<String> found = complaints();
        script("if (location.protocol.startsWith('http')) { localStorage.clear(); sessionStorage.clear(); }");
        leave();
        forgetCookies();
        // What leaving the page has broken off is no matter for the next test.
        browser.manage().logs().get(LogType.BROWSER);
        assertThat(found).as("complaints of the browser and of axe-core").isEmpty();
    }

    /** For a page of the same site where there is one, which spares the browser starting another process. */
    private void leave() {
        if (String.valueOf(browser.getCurrentUrl()).contains("/ui/")) {
            browser.get(node.url("/ui/logo.svg").toString());
        }
    }

    private void act(By selector, Consumer<WebElement> action) {
        Eventually.holds(() -> {
            try {
                action.accept(browser.findElement(selector));
            } catch (NoSuchElementException | StaleElementReferenceException | InvalidElementStateException e) {
                throw new AssertionError(selector + ": " + e.getRawMessage(), e);
            }
        });
    }
}
