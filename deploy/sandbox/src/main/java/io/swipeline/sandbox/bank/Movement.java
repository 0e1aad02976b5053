package io.swipeline.sandbox.bank;

import io.swipeline.platform.secrets.Randoms;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One entry on the program's account, seen from the payment: who paid whom. */
public record Movement(
        String reference,
        boolean credit,
        long cents,
        String endToEndId,
        Party debtor,
        Party creditor,
        String text,
        @Nullable String returnReason,
        @Nullable String mandate) {

    public record Party(String name, String iban) {

        String xml(String role) {
            return "<%1$s><Pty><Nm>%2$s</Nm></Pty></%1$s><%1$sAcct><Id><IBAN>%3$s</IBAN></Id></%1$sAcct>"
                    .formatted(role, escape(name), escape(iban));
        }
    }

    public static Movement payIn(Party from, String toIban, long cents, String text) {
        return new Movement(
                Randoms.hex(12), true, cents, "NOTPROVIDED", from, new Party("Holder", toIban), text, null, null);
    }

    public static Movement directDebit(String fromIban, Party to, long cents, String text) {
        return new Movement(
                Randoms.hex(12),
                false,
                cents,
                "NOTPROVIDED",
                new Party("Holder", fromIban),
                to,
                text,
                null,
                "MANDATE-1");
    }

    /** The bank's reference for each thing that it does with one payment is always the same. */
    Movement as(String stage, boolean isCredit, @Nullable String reason) {
        return new Movement(stage + endToEndId, isCredit, cents, endToEndId, debtor, creditor, text, reason, mandate);
    }

    String xml() {
        return """
            <Ntry><Amt Ccy="EUR">%s</Amt><CdtDbtInd>%s</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><AcctSvcrRef>%s</AcctSvcrRef><BkTxCd/>
            <NtryDtls><TxDtls><Refs><EndToEndId>%s</EndToEndId>%s</Refs><RltdPties>%s%s</RltdPties>
            <RmtInf><Ustrd>%s</Ustrd></RmtInf>%s</TxDtls></NtryDtls></Ntry>
            """.formatted(
                BigDecimal.valueOf(cents, 2),
                credit ? "CRDT" : "DBIT",
                reference,
                endToEndId,
                mandate == null ? "" : "<MndtId>" + mandate + "</MndtId>",
                debtor.xml("Dbtr"),
                creditor.xml("Cdtr"),
                escape(text),
                returnReason == null ? "" : "<RtrInf><Rsn><Cd>" + escape(returnReason) + "</Cd></Rsn></RtrInf>");
    }

    private static String escape(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
