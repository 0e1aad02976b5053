package io.swipeline.ledger.accounts;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** The program's own account at its bank, which pools the money of all accounts in euros. */
@ConfigMapping(prefix = "swipeline.bank")
public interface BankSettings {

    Optional<String> iban();

    Optional<String> bic();

    /** The account's holder, as the bank has it. */
    Optional<String> name();

    /** What the bank gives the program for its customers' IBANs: a country, and the start of what follows the check digits. */
    Optional<String> ibanPrefix();

    /** The most that a restricted account takes in one transfer. */
    @WithDefault("2000000")
    long restrictedTransferCents();

    @WithDefault("20000000")
    long restrictedMonthCents();
}
