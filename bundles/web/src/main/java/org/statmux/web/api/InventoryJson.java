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
            Json.objects(json, "bundles", inventory.bundles(), bundle -> bundle(json, bundle));
            Json.objects(json, "rejected", inventory.rejected(), jar -> {
                json.writeStringField("file", jar.file().toString());
                json.writeStringField("reason", jar.reason());
                json.writeStringField("remedy", jar.remedy());
            });
            Json.strings(json, "warnings", warnings);
        });
    }

    private static void bundle(JsonGenerator json, Inventory.Installed bundle) throws IOException {
        json.writeNumberField("id", bundle.id());
        json.writeStringField("name", bundle.name());
        json.writeStringField("version", bundle.version());
        json.writeStringField("state", bundle.state().word());
        if (bundle.file().isPresent()) {
            json.writeStringField("file", bundle.file().get().toString());
        }
        json.writeBooleanField("switchable", bundle.isSwitchable());
        Json.objects(json, "services", bundle.services(), service -> {
            json.writeStringField("kind", service.kind());
            json.writeStringField("name", service.name());
        });
    }
}
