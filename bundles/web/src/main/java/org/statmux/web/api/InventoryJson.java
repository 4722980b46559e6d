package org.statmux.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.statmux.formats.output.Json;
import org.statmux.plugins.Inventory;
import org.statmux.web.http.Reply;

/** The bundles, the rejected jars and the hidden services, as {@code /api/plugins} lists them. */
final class InventoryJson {
    private InventoryJson() {}

    static Reply of(Inventory inventory, List<String> warnings) {
        return Reply.json(json -> {
            json.writeArrayFieldStart("bundles");
            for (Inventory.Installed bundle : inventory.bundles()) {
                bundle(json, bundle);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("rejected");
            for (Inventory.Rejected jar : inventory.rejected()) {
                json.writeStartObject();
                json.writeStringField("file", jar.file().toString());
                json.writeStringField("reason", jar.reason());
                json.writeStringField("remedy", jar.remedy());
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.strings(json, "warnings", warnings);
        });
    }

    private static void bundle(JsonGenerator json, Inventory.Installed bundle) throws IOException {
        json.writeStartObject();
        json.writeNumberField("id", bundle.id());
        json.writeStringField("name", bundle.name());
        json.writeStringField("version", bundle.version());
        json.writeStringField("state", bundle.state().word());
        if (bundle.file().isPresent()) {
            json.writeStringField("file", bundle.file().get().toString());
        }
        json.writeBooleanField("switchable", bundle.isSwitchable());
        json.writeArrayFieldStart("services");
        for (Inventory.Service service : bundle.services()) {
            json.writeStartObject();
            json.writeStringField("kind", service.kind());
            json.writeStringField("name", service.name());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
