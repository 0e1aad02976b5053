package io.swipeline.ledger.bankfiles;

import com.prowidesoftware.swift.model.mx.AbstractMX;
import com.prowidesoftware.swift.model.mx.MxWriteConfiguration;
import com.prowidesoftware.swift.model.mx.dic.AccountIdentification4Choice;
import com.prowidesoftware.swift.model.mx.dic.ActiveOrHistoricCurrencyAndAmount;
import com.prowidesoftware.swift.model.mx.dic.BranchAndFinancialInstitutionIdentification6;
import com.prowidesoftware.swift.model.mx.dic.CashAccount38;
import com.prowidesoftware.swift.model.mx.dic.FinancialInstitutionIdentification18;
import com.prowidesoftware.swift.model.mx.dic.PartyIdentification135;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.platform.values.Money;
import java.math.BigDecimal;

/** The parts that the files which we write have in common. */
final class Parties {

    private Parties() {}

    static PartyIdentification135 party(String name) {
        return new PartyIdentification135().setNm(Wire.text(name, Payment.MAX_NAME));
    }

    static CashAccount38 account(Iban iban) {
        return new CashAccount38().setId(new AccountIdentification4Choice().setIBAN(iban.value()));
    }

    static BranchAndFinancialInstitutionIdentification6 agent(String bic) {
        return new BranchAndFinancialInstitutionIdentification6()
                .setFinInstnId(new FinancialInstitutionIdentification18().setBICFI(bic));
    }

    static ActiveOrHistoricCurrencyAndAmount euros(long cents) {
        return new ActiveOrHistoricCurrencyAndAmount().setCcy(Money.EUR).setValue(BigDecimal.valueOf(cents, 2));
    }

    /** Without a prefix on its elements, which some banks refuse. */
    static String xml(AbstractMX message) {
        MxWriteConfiguration plain = new MxWriteConfiguration();
        plain.documentPrefix = null;
        plain.useCategoryAsDocumentPrefix = false;
        return message.message(plain);
    }
}
