package org.beacon112.it.faults;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.lis.Held;

/**
 * What a node says that it has of a load.
 *
 * @param conversations by Call Identifier
 * @param devices the numbers of the places that HELD gives, by device
 */
public record Stored(Map<String, List<Conversation>> conversations, Map<String, List<Integer>> devices) {
    /**
     * @param texts the caller's
     * @param sent the PSAP's, automatic ones included
     * @param places the numbers of the places in its trail
     */
    public record Conversation(List<String> texts, List<Records.Received> sent, List<Integer> places) {}

    public static Stored at(Instance node, Records records) {
        Api admin = node.as("admin");
        return new Stored(
                records.chats().stream()
                        .collect(Collectors.toMap(
                                Records.Chat::callId,
                                chat -> admin.conversations(chat.callId()).stream()
                                        .map(found -> read(admin.get("/api/v1/conversations/" + found.getString("id"))
                                                .object()))
                                        .toList())),
                records.devices().stream()
                        .collect(Collectors.toMap(Records.Device::uri, device -> places(node, device.uri()))));
    }

    private static Conversation read(JsonObject conversation) {
        return new Conversation(
                messages(conversation, "in").map(one -> one.getString("text")).toList(),
                messages(conversation, "out")
                        .map(one -> new Records.Received(
                                Integer.parseInt(one.getString("messageId")), one.getString("text")))
                        .toList(),
                conversation.getJsonArray("locations").getValuesAs(JsonObject.class).stream()
                        .map(one -> Numbered.ofLatitude(one.getJsonNumber("lat").doubleValue()))
                        .toList());
    }

    private static Stream<JsonObject> messages(JsonObject conversation, String direction) {
        return conversation.getJsonArray("messages").getValuesAs(JsonObject.class).stream()
                .filter(message -> message.getString("direction").equals(direction));
    }

    private static List<Integer> places(Instance node, String device) {
        return Held.values(Held.query(node, device), "pos").stream()
                .map(position -> Numbered.ofLatitude(Double.parseDouble(position.split(" ", 2)[0])))
                .toList();
    }
}
