package io.swipeline.ledger.bankfiles;

import com.prowidesoftware.swift.model.mx.MxPain00100109;
import com.prowidesoftware.swift.model.mx.MxWriteConfiguration;
import com.prowidesoftware.swift.model.mx.dic.AccountIdentification4Choice;
import com.prowidesoftware.swift.model.mx.dic.ActiveOrHistoricCurrencyAndAmount;
import com.prowidesoftware.swift.model.mx.dic.AmountType4Choice;
import com.prowidesoftware.swift.model.mx.dic.BranchAndFinancialInstitutionIdentification6;
import com.prowidesoftware.swift.model.mx.dic.CashAccount38;
import com.prowidesoftware.swift.model.mx.dic.ChargeBearerType1Code;
import com.prowidesoftware.swift.model.mx.dic.CreditTransferTransaction34;
import com.prowidesoftware.swift.model.mx.dic.CustomerCreditTransferInitiationV09;
import com.prowidesoftware.swift.model.mx.dic.DateAndDateTime2Choice;
import com.prowidesoftware.swift.model.mx.dic.FinancialInstitutionIdentification18;
import com.prowidesoftware.swift.model.mx.dic.GroupHeader85;
import com.prowidesoftware.swift.model.mx.dic.PartyIdentification135;
import com.prowidesoftware.swift.model.mx.dic.PaymentIdentification6;
import com.prowidesoftware.swift.model.mx.dic.PaymentInstruction30;
import com.prowidesoftware.swift.model.mx.dic.PaymentMethod3Code;
import com.prowidesoftware.swift.model.mx.dic.PaymentTypeInformation26;
import com.prowidesoftware.swift.model.mx.dic.RemittanceInformation16;
import com.prowidesoftware.swift.model.mx.dic.ServiceLevel8Choice;
import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.platform.values.Money;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes pain.001.001.09. The debtor is the program's pooled account, and each holder is the ultimate debtor. */
final class Pain001 {
    private Pain001() {}

    static String write(String fileId, Bank bank, List<Transfer> transfers, Function<Transfer, String> payer, Now now) {
        String count = String.valueOf(transfers.size());
        BigDecimal total =
                BigDecimal.valueOf(transfers.stream().mapToLong(Transfer::cents).sum(), 2);
        PaymentInstruction30 instruction = new PaymentInstruction30()
                .setPmtInfId(Wire.id(fileId))
                .setPmtMtd(PaymentMethod3Code.TRF)
                .setBtchBookg(false)
                .setNbOfTxs(count)
                .setCtrlSum(total)
                .setPmtTpInf(new PaymentTypeInformation26().addSvcLvl(new ServiceLevel8Choice().setCd("SEPA")))
                .setReqdExctnDt(new DateAndDateTime2Choice().setDt(now.today()))
                .setDbtr(party(bank.name()))
                .setDbtrAcct(account(bank.iban()))
                .setDbtrAgt(agent(bank.bic()))
                .setChrgBr(ChargeBearerType1Code.SLEV);
        transfers.forEach(transfer -> instruction.addCdtTrfTxInf(transaction(transfer, payer.apply(transfer))));
        GroupHeader85 header = new GroupHeader85()
                .setMsgId(Wire.id(fileId))
                .setCreDtTm(now.instant().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC))
                .setNbOfTxs(count)
                .setCtrlSum(total)
                .setInitgPty(party(bank.name()));
        MxWriteConfiguration plain = new MxWriteConfiguration();
        plain.documentPrefix = null;
        plain.useCategoryAsDocumentPrefix = false;
        return new MxPain00100109()
                .setCstmrCdtTrfInitn(new CustomerCreditTransferInitiationV09()
                        .setGrpHdr(header)
                        .addPmtInf(instruction))
                .message(plain);
    }

    /** Only the end-to-end id is sure to come back with a return, so it is always ours, and the payer's own goes into the text. */
    private static CreditTransferTransaction34 transaction(Transfer transfer, String payer) {
        Payment payment = transfer.payment();
        String text = Stream.of(payment.endToEndId(), payment.description())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new CreditTransferTransaction34()
                .setPmtId(new PaymentIdentification6().setEndToEndId(Wire.id(transfer.id())))
                .setAmt(new AmountType4Choice()
                        .setInstdAmt(new ActiveOrHistoricCurrencyAndAmount()
                                .setCcy(Money.EUR)
                                .setValue(BigDecimal.valueOf(transfer.cents(), 2))))
                .setUltmtDbtr(party(payer))
                .setCdtrAgt(
                        payment.recipientBic() == null
                                ? null
                                : agent(payment.recipientBic().toUpperCase(Locale.ROOT)))
                .setCdtr(party(payment.recipientName()))
                .setCdtrAcct(account(payment.recipientIban()))
                .setRmtInf(
                        text.isEmpty()
                                ? null
                                : new RemittanceInformation16().addUstrd(Wire.text(text, Payment.MAX_DESCRIPTION)));
    }

    private static PartyIdentification135 party(String name) {
        return new PartyIdentification135().setNm(Wire.text(name, Payment.MAX_NAME));
    }

    private static CashAccount38 account(Iban iban) {
        return new CashAccount38().setId(new AccountIdentification4Choice().setIBAN(iban.value()));
    }

    private static BranchAndFinancialInstitutionIdentification6 agent(String bic) {
        return new BranchAndFinancialInstitutionIdentification6()
                .setFinInstnId(new FinancialInstitutionIdentification18().setBICFI(bic));
    }
}
