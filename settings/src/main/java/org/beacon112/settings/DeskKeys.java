package org.beacon112.settings;

/** The settings of the call taker's desk. */
public final class DeskKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<Boolean> NEEDS_TAKER = KEYS.key(
            "psap.*.needs-taker",
            Type.FLAG,
            "false",
            "Whether its queue is inactive while nobody is at the desk. It always is while all who are there are away.");
    public static final Key<Boolean> DEMO_TOOLS = KEYS.key(
            "demo.tools",
            Type.FLAG,
            "true",
            "Whether the demo has its caller page and simulated traffic. No other node has them.");

    private DeskKeys() {}

    /** The demo is known by what no operator keeps: its domain and its areas, and trust in loopback. */
    public static boolean hasDemoTools(Settings settings) {
        return settings.get(DEMO_TOOLS)
                && NodeRole.BCF.isOn(settings)
                && settings.get(Keys.TRUST_LOOPBACK)
                && "beacon112.example".equals(settings.values().get(Keys.DOMAIN.name()))
                && settings.get(Keys.INITIAL_LAYER.of("demo")).isPresent();
    }
}
