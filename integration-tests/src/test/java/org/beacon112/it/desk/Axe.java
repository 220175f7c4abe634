package org.beacon112.it.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;

/** Checks the page against WCAG 2.2 AA, as far as axe-core can. */
final class Axe {
    private static final String RUN = """
            const [contrastOnly, done] = arguments;
            const runOnly = contrastOnly
                ? {type: 'rule', values: ['color-contrast', 'link-in-text-block']}
                : {type: 'tag', values: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']};
            axe.run(document, {runOnly, resultTypes: ['violations'], preload: false}).then(
                ({violations}) => done(violations.map(({id, nodes}) => `${id} (${nodes.length}) at `
                    + nodes.slice(0, 3).map(node => `${node.target}: ${node.failureSummary.split('\\n')[1]}`).join('; '))),
                error => done([`axe failed: ${error}`]));
            """;

    private Axe() {}

    static List<String> violations(ChromeDriver browser, boolean contrastOnly) throws IOException {
        if (!Boolean.TRUE.equals(browser.executeScript("return 'axe' in window"))) {
            try (InputStream source = Axe.class.getResourceAsStream("/axe.min.js")) {
                browser.executeCdpCommand(
                        "Runtime.evaluate", Map.of("expression", new String(source.readAllBytes(), UTF_8)));
            }
        }
        return ((List<?>) browser.executeAsyncScript(RUN, contrastOnly))
                .stream().map(String::valueOf).toList();
    }
}
