package io.swipeline.lifecycle.cards;

import io.swipeline.lifecycle.labels.EncryptedField;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.store.Tx;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A card's four labels. One that is null is left as it is. */
public record Labels(
        @Nullable EncryptedField name,
        @Nullable EncryptedField color,
        @Nullable EncryptedField emoji,
        @Nullable EncryptedField memo) {

    public static Labels of(Card card) {
        return new Labels(card.encryptedName(), card.encryptedColor(), card.encryptedEmoji(), card.encryptedMemo());
    }

    /** Each is decrypted first, so that nothing is stored which is plain text or which its customer could not read. */
    public Card putOn(Tx tx, Card card, Vault vault) {
        List<String> assignments = new ArrayList<>();
        List<Optional<EncryptedField>> values = new ArrayList<>();
        BiConsumer<String, @Nullable EncryptedField> put = (label, given) -> {
            if (given != null) {
                Optional<EncryptedField> value = Optional.of(given).filter(field -> !field.equals(EncryptedField.NONE));
                value.ifPresent(field -> field.decrypt("encrypted" + label, vault.keyOf(tx, card.customerId())));
                assignments.add("encrypted_" + label.toLowerCase(Locale.ROOT) + " = ?::json");
                values.add(value);
            }
        };
        put.accept("Name", name);
        put.accept("Color", color);
        put.accept("Emoji", emoji);
        put.accept("Memo", memo);
        return values.isEmpty() ? card : Cards.update(tx, card.id(), String.join(", ", assignments), values.toArray());
    }
}
