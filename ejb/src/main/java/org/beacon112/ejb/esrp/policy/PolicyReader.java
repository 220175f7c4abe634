package org.beacon112.ejb.esrp.policy;

import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;

/** Reads a policy document. It takes what {@code policy.schema.json} describes, and nothing else. */
final class PolicyReader {
    static final String DOMAIN = "[a-zA-Z0-9-]{1,63}(?:\\.[a-zA-Z0-9-]{1,63}){1,10}";

    private static final int MAX_RULES_IN_SET = 200;
    private static final int MAX_RULES = 5_000;
    private static final int MAX_RECIPIENTS = 8;
    private static final String NORMAL = "normalNextHop";
    private static final String REQUESTED = "requested";
    private static final String URL =
            "https?://(?:[a-zA-Z0-9.-]{1,100}|\\[[0-9a-fA-F:]{2,39}\\])(?::\\d{1,5})?(?:[/?][!-~]{0,500})?";

    /** Moved Temporarily: RFC 4458's cause for a retargeting that no failure led to. */
    private static final int USUAL_CAUSE = 302;

    private final JsonField document;
    private final UnaryOperator<String> local;
    private final ConditionReader conditions;
    private int rulesRead;

    PolicyReader(JsonField document, UnaryOperator<String> local) {
        this.document = document.only(
                "$schema",
                "description",
                "zone",
                "holidays",
                "areas",
                "administrativeNumbers",
                Policy.ORIGINATION,
                Policy.TERMINATION);
        this.local = local;
        conditions = new ConditionReader(new Times(document), new Areas(document), local);
    }

    Policy read() {
        document.optional("$schema").ifPresent(JsonField::text);
        return new Policy(
                document.optional("description").map(JsonField::line).orElse(""),
                ruleSets(Policy.ORIGINATION),
                ruleSets(Policy.TERMINATION),
                numbers());
    }

    private Map<String, String> numbers() {
        Map<String, String> numbers = new LinkedHashMap<>();
        document.membersOf("administrativeNumbers").forEach((written, field) -> {
            String number = document.required("administrativeNumbers")
                    .name(written)
                    .matching("\\+[1-9](?:[ .-]?\\d){4,14}", "an E.164 number such as +41 31 000 00 00")
                    .replaceAll("[ .-]", "");
            if (numbers.put(number, Destinations.read(field, local)) != null) {
                throw field.refused("repeats the number " + number);
            }
        });
        return numbers;
    }

    private Map<String, RuleSet> ruleSets(String stage) {
        Map<String, RuleSet> sets = new LinkedHashMap<>();
        document.membersOf(stage).forEach((written, field) -> {
            String name = owner(stage, document.required(stage).name(written));
            if (sets.put(Destinations.key(name), new RuleSet(stage, name, rules(stage, name, field))) != null) {
                throw field.refused("is a second rule set for " + name);
            }
        });
        return sets;
    }

    private String owner(String stage, JsonField name) {
        if (name.text().equals(Policy.ANY)) {
            return Policy.ANY;
        }
        if (stage.equals(Policy.TERMINATION) && name.text().matches(DOMAIN)) {
            return name.text().toLowerCase(Locale.ROOT);
        }
        return Destinations.read(name, local);
    }

    private List<Rule> rules(String stage, String owner, JsonField list) {
        List<JsonField> items = list.items();
        rulesRead += items.size();
        if (items.size() > MAX_RULES_IN_SET || rulesRead > MAX_RULES) {
            throw list.refused(
                    "has too many rules: a set may have " + MAX_RULES_IN_SET + ", and a policy " + MAX_RULES);
        }
        Map<String, Rule> rules = new LinkedHashMap<>();
        for (JsonField item : items) {
            item.only("id", "description", "priority", "when", "then");
            item.optional("description").ifPresent(JsonField::line);
            String id = item.optional("id").map(JsonField::line).orElse("#" + (rules.size() + 1));
            Mentions mentions = new Mentions();
            Condition when = item.optional("when")
                    .map(field -> conditions.read(field, mentions))
                    .orElse(Condition.ALWAYS);
            if (stage.equals(Policy.ORIGINATION)
                    && owner.equals(Policy.ANY)
                    && mentions.states.stream().anyMatch(probe -> probe.of().isEmpty())) {
                throw item.refused("asks for a state without \"of\", and the general entry is no queue");
            }
            Rule rule = new Rule(
                    id,
                    item.required("priority").whole(0, 1_000_000),
                    when,
                    then(stage, item.required("then")),
                    mentions);
            if (rules.put(id, rule) != null) {
                throw item.refused("repeats the id " + JsonField.quote(id));
            }
        }
        return rules.values().stream()
                .sorted(Comparator.comparingInt(Rule::priority).reversed())
                .toList();
    }

    private Rule.Then then(String stage, JsonField then) {
        then.only("lostServiceUrn", "route", "cause", "busy", "notify", "reason");
        List<Action> actions = Stream.of(
                        then.optional("lostServiceUrn").map(field -> lookUp(stage, field)),
                        then.optional("route").map(field -> route(field, then)),
                        then.optional("busy").map(PolicyReader::busy))
                .flatMap(Optional::stream)
                .toList();
        List<URI> recipients = then.optional("notify").map(JsonField::oneOrMore).orElse(List.of()).stream()
                .map(PolicyReader::recipient)
                .toList();
        if (actions.size() > 1 || (actions.isEmpty() && recipients.isEmpty())) {
            throw then.refused("must have one of lostServiceUrn, route and busy, or notify alone");
        }
        if (then.optional("cause").isPresent() && then.optional("route").isEmpty()) {
            throw then.refused("has a cause, which goes only with route");
        }
        if (recipients.size() > MAX_RECIPIENTS) {
            throw then.refused("notifies more than " + MAX_RECIPIENTS + " recipients");
        }
        return new Rule.Then(
                actions.isEmpty() ? null : actions.get(0),
                then.optional("reason").map(JsonField::line).orElse(null),
                recipients);
    }

    private static Action lookUp(String stage, JsonField field) {
        if (!stage.equals(Policy.ORIGINATION)) {
            throw field.refused("belongs in origination: termination rules run after the ECRF has answered");
        }
        return new Action.LostServiceUrn(
                field.text().equals(REQUESTED)
                        ? null
                        : field.parsed(
                                ServiceUrn::new, REQUESTED + ", or a service URN such as urn:service:sos.police"));
    }

    private Action route(JsonField field, JsonField then) {
        int cause = then.optional("cause").map(code -> code.whole(300, 699)).orElse(USUAL_CAUSE);
        return field.text().equals(NORMAL)
                ? new Action.NormalNextHop()
                : new Action.Route(Destinations.read(field, local), cause);
    }

    private static Action busy(JsonField field) {
        if (!field.flag()) {
            throw field.refused("can only be true");
        }
        return new Action.Busy();
    }

    private static URI recipient(JsonField field) {
        String expected = "an http or https URL without a password";
        field.matching(URL, expected);
        URI url = field.parsed(URI::create, expected);
        if (url.getHost() == null || url.getPort() > 65_535) {
            throw field.refused("has no valid host and port");
        }
        return url;
    }
}
