package org.beacon112.it.desk;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.beacon112.it.harness.Checkout;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The system's Chromium, one for all tests. Given both programs' paths, Selenium neither downloads nor reports anything. */
final class Browser {
    private static ChromeDriver shared;

    private Browser() {}

    static synchronized ChromeDriver shared() {
        if (shared == null) {
            shared = start();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
            shared.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", 1280, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        }
        return shared;
    }

    private static ChromeDriver start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=1280,960",
                        "--accept-lang=en-GB",
                        "--use-fake-device-for-media-stream",
                        "--use-file-for-fake-audio-capture=" + tone(),
                        "--use-fake-ui-for-media-stream",
                        "--allow-loopback-in-peer-connection",
                        "--autoplay-policy=no-user-gesture-required",
                        // The browser's own pages and spare processes, which cost time and which no test sees.
                        "--disable-features=BackForwardCache,RenderDocument,InitialWebUI,WebUIReloadButton,"
                                + "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
                        "--disable-extensions",
                        "--kiosk",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        // Else a password that a test types makes the browser ask about it.
        options.setExperimentalOption(
                "prefs", Map.of("credentials_enable_service", false, "profile.password_manager_leak_detection", false));
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of("browser", "WARNING"));
        ChromeDriverService driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .build();
        return new ChromeDriver(driver, options);
    }

    /** What the microphone hears, again and again: a second of 700 Hz. */
    private static Path tone() {
        int rate = 48_000;
        ByteBuffer samples = ByteBuffer.allocate(2 * rate);
        for (int i = 0; i < rate; i++) {
            samples.putShort((short) (16_000 * Math.sin(2 * Math.PI * 700 * i / rate)));
        }
        Path file = Checkout.ROOT.resolve("integration-tests/target/microphone.wav");
        try (AudioInputStream sound = new AudioInputStream(
                new ByteArrayInputStream(samples.array()), new AudioFormat(rate, 16, 1, true, true), rate)) {
            AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        program + " is not on the PATH (Debian's packages: chromium, chromium-driver)"))
                .toFile();
    }
}
