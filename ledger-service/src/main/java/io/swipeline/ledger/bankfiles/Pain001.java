package io.swipeline.ledger.bankfiles;

import com.prowidesoftware.swift.model.mx.MxPain00100109;
import com.prowidesoftware.swift.model.mx.dic.AmountType4Choice;
import com.prowidesoftware.swift.model.mx.dic.ChargeBearerType1Code;
import com.prowidesoftware.swift.model.mx.dic.CreditTransferTransaction34;
import com.prowidesoftware.swift.model.mx.dic.CustomerCreditTransferInitiationV09;
import com.prowidesoftware.swift.model.mx.dic.DateAndDateTime2Choice;
import com.prowidesoftware.swift.model.mx.dic.GroupHeader85;
import com.prowidesoftware.swift.model.mx.dic.PaymentIdentification6;
import com.prowidesoftware.swift.model.mx.dic.PaymentInstruction30;
import com.prowidesoftware.swift.model.mx.dic.PaymentMethod3Code;
import com.prowidesoftware.swift.model.mx.dic.PaymentTypeInformation26;
import com.prowidesoftware.swift.model.mx.dic.RemittanceInformation16;
import com.prowidesoftware.swift.model.mx.dic.ServiceLevel8Choice;
import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.ledger.transfers.Transfer;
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
                .setDbtr(Parties.party(bank.name()))
                .setDbtrAcct(Parties.account(bank.iban()))
                .setDbtrAgt(Parties.agent(bank.bic()))
                .setChrgBr(ChargeBearerType1Code.SLEV);
        transfers.forEach(transfer -> instruction.addCdtTrfTxInf(transaction(transfer, payer.apply(transfer))));
        GroupHeader85 header = new GroupHeader85()
                .setMsgId(Wire.id(fileId))
                .setCreDtTm(now.instant().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC))
                .setNbOfTxs(count)
                .setCtrlSum(total)
                .setInitgPty(Parties.party(bank.name()));
        return Parties.xml(new MxPain00100109()
                .setCstmrCdtTrfInitn(new CustomerCreditTransferInitiationV09()
                        .setGrpHdr(header)
                        .addPmtInf(instruction)));
    }

    /** Only the end-to-end id is sure to come back with a return, so it is always ours, and the payer's own goes into the text. */
    private static CreditTransferTransaction34 transaction(Transfer transfer, String payer) {
        Payment payment = transfer.payment();
        String text = Stream.of(payment.endToEndId(), payment.description())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new CreditTransferTransaction34()
                .setPmtId(new PaymentIdentification6().setEndToEndId(Wire.id(transfer.id())))
                .setAmt(new AmountType4Choice().setInstdAmt(Parties.euros(transfer.cents())))
                .setUltmtDbtr(Parties.party(payer))
                .setCdtrAgt(
                        payment.recipientBic() == null
                                ? null
                                : Parties.agent(payment.recipientBic().toUpperCase(Locale.ROOT)))
                .setCdtr(Parties.party(payment.recipientName()))
                .setCdtrAcct(Parties.account(payment.recipientIban()))
                .setRmtInf(
                        text.isEmpty()
                                ? null
                                : new RemittanceInformation16().addUstrd(Wire.text(text, Payment.MAX_DESCRIPTION)));
    }
}
