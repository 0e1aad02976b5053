package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.platform.store.Tx;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a file from the bank says: rejections if it is a pain.002, and otherwise entries. */
record Report(BankFile.Type type, String messageId, List<Rejection> rejections, List<Entry> entries) {

    private static final Pattern DUPLICATE = Pattern.compile("AM05|DU0\\d");
    private static final Pattern NO_REFERENCE = Pattern.compile("(?i)|NONREF|NOTPROVIDED");

    /** Of one payment or, with no {@code transferId}, of all in the file. */
    record Rejection(String fileId, Optional<String> transferId, String reason, boolean isOfDuplicateFile) {

        <R extends Record & Owned> List<R> among(Tx tx, Shelf<R> shelf) {
            return transferId.isEmpty()
                    ? shelf.where(tx, "bank_file_id = ?", fileId)
                    : shelf.where(tx, "id = ? AND bank_file_id = ?", transferId, fileId);
        }
    }

    /** One booking on the program's account. {@code key} is the bank's own reference, the same in camt.053 and camt.054. */
    record Entry(String key, boolean credit, boolean reversal, boolean detailed, List<Item> items) {
        long cents() {
            return items.stream().mapToLong(Item::cents).sum();
        }
    }

    /** {@code ownIban} is on our side of it, and the name and the other IBAN on the far side. */
    record Item(
            long cents,
            String transferId,
            String returnReason,
            boolean mandated,
            String ownIban,
            String name,
            String otherIban,
            String text) {}

    static Report read(String xml, Iban account) {
        Element document = Element.parse(xml);
        for (Element report : document.all("CstmrPmtStsRpt")) {
            return new Report(BankFile.Type.PAIN_002, report.text("GrpHdr/MsgId"), rejections(report), List.of());
        }
        boolean statement = !document.all("BkToCstmrStmt").isEmpty();
        String root = statement ? "BkToCstmrStmt" : "BkToCstmrDbtCdtNtfctn";
        List<Element> parts = document.all(root + (statement ? "/Stmt" : "/Ntfctn"));
        if (parts.isEmpty()) {
            throw Element.refusal("The file is no pain.002, camt.053 or camt.054");
        } else if (parts.stream()
                .anyMatch(part -> !Iban.parse(part.text("Acct/Id/IBAN")).equals(Optional.of(account)))) {
            throw Element.refusal("The file is about another account than " + account);
        }
        return new Report(
                statement ? BankFile.Type.CAMT_053 : BankFile.Type.CAMT_054,
                document.text(root + "/GrpHdr/MsgId"),
                List.of(),
                parts.stream()
                        .flatMap(part -> part.all("Ntry").stream())
                        .filter(entry -> entry.text("Sts/Cd", "Sts").equals("BOOK"))
                        .map(Report::entry)
                        .toList());
    }

    private static List<Rejection> rejections(Element report) {
        String file = Wire.ourId(report.text("OrgnlGrpInfAndSts/OrgnlMsgId"));
        if (report.text("OrgnlGrpInfAndSts/GrpSts").equals("RJCT")
                || report.text("OrgnlPmtInfAndSts/PmtInfSts").equals("RJCT")) {
            return List.of(ofWholeFile(report, file));
        }
        return report.all("OrgnlPmtInfAndSts/TxInfAndSts").stream()
                .filter(status -> status.text("TxSts").equals("RJCT"))
                .map(status -> new Rejection(
                        file,
                        Optional.of(Wire.ourId(status.text("OrgnlEndToEndId"))),
                        reason(status.text("StsRsnInf/Rsn/Cd", "StsRsnInf/Rsn/Prtry")),
                        false))
                .toList();
    }

    /** One duplicate among payments that each have a reason does not make their file a duplicate. */
    private static Rejection ofWholeFile(Element report, String file) {
        String own = report.text("OrgnlGrpInfAndSts/StsRsnInf/Rsn/Cd", "OrgnlPmtInfAndSts/StsRsnInf/Rsn/Cd");
        if (!own.isEmpty()) {
            return new Rejection(
                    file, Optional.empty(), reason(own), DUPLICATE.matcher(own).find());
        }
        List<String> codes = report.all("OrgnlPmtInfAndSts/TxInfAndSts").stream()
                .map(status -> reason(status.text("StsRsnInf/Rsn/Cd")))
                .distinct()
                .toList();
        return new Rejection(
                file,
                Optional.empty(),
                reason(String.join(" ", codes)),
                !codes.isEmpty() && codes.stream().allMatch(DUPLICATE.asPredicate()));
    }

    private static Entry entry(Element entry) {
        String key = entry.text("AcctSvcrRef");
        long cents = entry.cents("Amt").orElseThrow(() -> Element.refusal("An entry has no Amt"));
        boolean credit = entry.text("CdtDbtInd").equals("CRDT");
        if (NO_REFERENCE.matcher(key).matches()
                || key.length() > Payment.MAX_NAME
                || (!credit && !entry.text("CdtDbtInd").equals("DBIT"))) {
            throw Element.refusal("An entry of " + cents
                    + " cents lacks its CdtDbtInd, or the AcctSvcrRef by which it is booked only once");
        }
        List<Element> details = entry.all("NtryDtls/TxDtls");
        String count = entry.text("NtryDtls/Btch/NbOfTxs");
        if (details.isEmpty()
                ? !entry.all("NtryDtls/Btch").isEmpty()
                        || !entry.all("AddtlInfInd").isEmpty()
                : count.matches("\\d{1,15}") && Long.parseLong(count) > details.size()) {
            // Its details come in a camt.054.
            return new Entry(key, credit, false, false, List.of());
        } else if (details.isEmpty()) {
            return new Entry(key, credit, false, false, List.of(item(entry, cents, credit)));
        }
        List<Item> items = new ArrayList<>(details.stream()
                .map(one ->
                        item(one, centsOf(one, details.size() == 1 ? Optional.of(cents) : Optional.empty()), credit))
                .toList());
        long rest = cents - items.stream().mapToLong(Item::cents).sum();
        if (rest != 0 && items.stream().anyMatch(item -> item.returnReason().isEmpty())) {
            throw Element.refusal("The details of entry " + key + " do not add up to its amount");
        } else if (rest != 0) {
            // The banks' charges, which fit nothing, and so are the program's.
            items.add(new Item(rest, "", "", false, "", "", "", ""));
        }
        return new Entry(key, credit, Set.of("true", "1").contains(entry.text("RvslInd")), true, items);
    }

    /** A return counts at what was first sent. {@code whole} is the entry's amount, if it has no other details. */
    private static long centsOf(Element details, Optional<Long> whole) {
        Optional<Long> original =
                details.all("RtrInf").isEmpty() ? Optional.empty() : details.cents("AmtDtls/InstdAmt/Amt", "Amt");
        return original.or(() -> whole)
                .or(() -> details.cents("Amt", "AmtDtls/TxAmt/Amt"))
                .orElse(0L);
    }

    private static Item item(Element details, long cents, boolean credit) {
        String own = "RltdPties/" + (credit ? "Cdtr" : "Dbtr");
        String other = "RltdPties/" + (credit ? "Dbtr" : "Cdtr");
        return new Item(
                cents,
                Wire.ourId(details.text("Refs/EndToEndId")),
                details.all("RtrInf").isEmpty() ? "" : reason(details.text("RtrInf/Rsn/Cd", "RtrInf/Rsn/Prtry")),
                !details.text("Refs/MndtId").isEmpty(),
                details.text(own + "Acct/Id/IBAN"),
                cut(details.text(other + "/Pty/Nm", other + "/Nm")),
                details.text(other + "Acct/Id/IBAN"),
                cut(details.text("RmtInf/Ustrd", "RmtInf/Strd/CdtrRefInf/Ref", "AddtlTxInf", "AddtlNtryInf")));
    }

    private static String reason(String code) {
        return code.isEmpty() ? "NARR" : cut(code);
    }

    private static String cut(String text) {
        return text.codePoints()
                .limit(Payment.MAX_DESCRIPTION)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
