package io.swipeline.ledger.bankfiles;

import com.prowidesoftware.swift.model.mx.MxPain00800108;
import com.prowidesoftware.swift.model.mx.dic.BranchAndFinancialInstitutionIdentification6;
import com.prowidesoftware.swift.model.mx.dic.ChargeBearerType1Code;
import com.prowidesoftware.swift.model.mx.dic.CustomerDirectDebitInitiationV08;
import com.prowidesoftware.swift.model.mx.dic.DirectDebitTransaction10;
import com.prowidesoftware.swift.model.mx.dic.DirectDebitTransactionInformation23;
import com.prowidesoftware.swift.model.mx.dic.FinancialInstitutionIdentification18;
import com.prowidesoftware.swift.model.mx.dic.GenericFinancialIdentification1;
import com.prowidesoftware.swift.model.mx.dic.GenericPersonIdentification1;
import com.prowidesoftware.swift.model.mx.dic.GroupHeader83;
import com.prowidesoftware.swift.model.mx.dic.LocalInstrument2Choice;
import com.prowidesoftware.swift.model.mx.dic.MandateRelatedInformation14;
import com.prowidesoftware.swift.model.mx.dic.Party38Choice;
import com.prowidesoftware.swift.model.mx.dic.PartyIdentification135;
import com.prowidesoftware.swift.model.mx.dic.PaymentIdentification6;
import com.prowidesoftware.swift.model.mx.dic.PaymentInstruction29;
import com.prowidesoftware.swift.model.mx.dic.PaymentMethod2Code;
import com.prowidesoftware.swift.model.mx.dic.PaymentTypeInformation29;
import com.prowidesoftware.swift.model.mx.dic.PersonIdentification13;
import com.prowidesoftware.swift.model.mx.dic.PersonIdentificationSchemeName1Choice;
import com.prowidesoftware.swift.model.mx.dic.RemittanceInformation16;
import com.prowidesoftware.swift.model.mx.dic.SequenceType3Code;
import com.prowidesoftware.swift.model.mx.dic.ServiceLevel8Choice;
import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.billing.Mandate;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.calendar.Now;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Writes pain.008.001.08, for the B2B scheme. */
final class Pain008 {

    private Pain008() {}

    /** The debits are all for one day. */
    static String write(String fileId, Bank bank, String creditorId, List<DirectDebit> debits, Now now) {
        String count = String.valueOf(debits.size());
        BigDecimal total = BigDecimal.valueOf(
                debits.stream().mapToLong(DirectDebit::amountCents).sum(), 2);
        GenericPersonIdentification1 creditor = new GenericPersonIdentification1()
                .setId(creditorId)
                .setSchmeNm(new PersonIdentificationSchemeName1Choice().setPrtry("SEPA"));
        PaymentInstruction29 instruction = new PaymentInstruction29()
                .setPmtInfId(Wire.id(fileId))
                .setPmtMtd(PaymentMethod2Code.DD)
                .setBtchBookg(false)
                .setNbOfTxs(count)
                .setCtrlSum(total)
                .setPmtTpInf(new PaymentTypeInformation29()
                        .addSvcLvl(new ServiceLevel8Choice().setCd("SEPA"))
                        .setLclInstrm(new LocalInstrument2Choice().setCd("B2B"))
                        .setSeqTp(SequenceType3Code.RCUR))
                .setReqdColltnDt(BankingDays.after(now.today(), 1))
                .setCdtr(Parties.party(bank.name()))
                .setCdtrAcct(Parties.account(bank.iban()))
                .setCdtrAgt(Parties.agent(bank.bic()))
                .setChrgBr(ChargeBearerType1Code.SLEV)
                .setCdtrSchmeId(new PartyIdentification135()
                        .setId(new Party38Choice().setPrvtId(new PersonIdentification13().addOthr(creditor))));
        debits.forEach(debit -> instruction.addDrctDbtTxInf(transaction(debit)));
        GroupHeader83 header = new GroupHeader83()
                .setMsgId(Wire.id(fileId))
                .setCreDtTm(now.instant().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC))
                .setNbOfTxs(count)
                .setCtrlSum(total)
                .setInitgPty(Parties.party(bank.name()));
        return Parties.xml(new MxPain00800108()
                .setCstmrDrctDbtInitn(
                        new CustomerDirectDebitInitiationV08().setGrpHdr(header).addPmtInf(instruction)));
    }

    private static DirectDebitTransactionInformation23 transaction(DirectDebit debit) {
        Mandate mandate = debit.mandate();
        FinancialInstitutionIdentification18 unnamed = new FinancialInstitutionIdentification18()
                .setOthr(new GenericFinancialIdentification1().setId("NOTPROVIDED"));
        return new DirectDebitTransactionInformation23()
                .setPmtId(new PaymentIdentification6().setEndToEndId(Wire.id(debit.id())))
                .setInstdAmt(Parties.euros(debit.amountCents()))
                .setDrctDbtTx(new DirectDebitTransaction10()
                        .setMndtRltdInf(new MandateRelatedInformation14()
                                .setMndtId(mandate.mandateNumber())
                                .setDtOfSgntr(mandate.mandateSignedOn())))
                .setDbtrAgt(new BranchAndFinancialInstitutionIdentification6().setFinInstnId(unnamed))
                .setDbtr(Parties.party(mandate.name()))
                .setDbtrAcct(Parties.account(mandate.iban()))
                .setRmtInf(new RemittanceInformation16().addUstrd("Card bill " + Wire.id(debit.billId())));
    }
}
