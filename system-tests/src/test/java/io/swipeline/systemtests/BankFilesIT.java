package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BankFilesIT {
    private static final Bank BANK = World.PARTS.bank();
    private static final String REASON = "<StsRsnInf><Rsn><Cd>$0</Cd></Rsn></StsRsnInf>";

    @Test
    void aFileIsBookedOnceAndABadOneNotAtAll(@TempDir Path folder) throws IOException {
        Saver saver = Saver.of("basic", "EUR");
        Movement payIn = Movement.payIn(
                new Movement.Party("Søren & Co", Bank.STRANGER.iban()), saver.read("", "iban"), 1_234, "Rent");
        String file = Bank.camt(false, List.of(payIn, Movement.payIn(Bank.STRANGER, Bank.IBAN, 1, "For nobody")));
        Path secret = Files.writeString(folder.resolve("secret"), "secret");

        assertThat(refusal(
                        file.replace("<Document", "<!DOCTYPE d [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><Document")
                                .replace("Rent", "&x;")))
                .contains("DOCTYPE");
        assertThat(refusal(file.substring(0, file.length() - 30))).contains("well-formed");
        assertThat(refusal(file.replace(">0.01<", ">0.011<"))).contains("whole cents");
        assertThat(refusal(file.replaceFirst(Bank.IBAN, Bank.STRANGER.iban()))).contains("another account");
        assertThat(BANK.deliver(Bank.camt(true, List.of(payIn))
                                .replace("<NtryDtls>", "<NtryDtls><Btch><NbOfTxs>3</NbOfTxs></Btch>"))
                        .at("/notes/0")
                        .asText())
                .contains("collective");
        saver.awaitFunds(0, 0);

        assertThat(Together.run(3, () -> BANK.deliver(file)).stream().distinct())
                .singleElement()
                .satisfies(taken -> assertThat(taken.get("unmatched").asInt()).isOne());
        String older = Bank.camt(true, List.of(payIn))
                .replace("001.08", "001.02")
                .replaceAll("</?Pty>", "")
                .replace("<Cd>BOOK</Cd>", "BOOK");
        assertThat(World.ADMIN
                        .send(
                                "POST",
                                "/v1/bank-files",
                                older.replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16))
                        .expect(201)
                        .get("repeated")
                        .asInt())
                .isOne();
        assertThat(saver.get("/bookings").findValuesAsText("counterpartyName")).containsExactly("Søren & Co");
    }

    @Test
    void aReturnLessTheBanksChargesGivesAllOfItBack() {
        Saver saver = Saver.with(1_000);
        String transfer = saver.transfer(1_000);
        saver.clear();
        String id = saver.read(transfer, "id").replace('_', '-');
        String file = Bank.camt(
                false, List.of(new Movement("R" + id, true, 700, id, Bank.STRANGER, Bank.STRANGER, "", "AC04", null)));

        JsonNode taken = BANK.deliver(
                file.replace("</Refs>", "</Refs><AmtDtls><InstdAmt><Amt Ccy='EUR'>10.00</Amt></InstdAmt></AmtDtls>"));

        assertThat(taken.at("/notes/0").asText()).contains("-300 cents");
        saver.awaitFunds(1_000, 1_000);
    }

    @Test
    void aReferenceThatIsAPlaceholderOrAnotherEntrysRefusesTheFile() {
        Saver saver = Saver.of("basic", "EUR");
        Movement first = Movement.payIn(Bank.STRANGER, saver.read("", "iban"), 1_000, "");
        String file = Bank.camt(false, List.of(first));
        BANK.deliver(file);

        assertThat(refusal(file.replace(">10.00<", ">50.00<"))).contains("1000 cents, and on another of 5000");
        assertThat(refusal(file.replace(first.reference(), "NONREF"))).contains("lacks");
        assertThat(code(
                        World.ADMIN.post(
                                saver.path() + "/corrections",
                                Map.of("amountCents", -1_001, "description", "Too much")),
                        409))
                .isEqualTo("insufficient_funds");
        saver.awaitFunds(1_000, 1_000);
    }

    @Test
    void detailsThatComeLateSettleATransferAndAReversalBringsItBack() {
        Saver saver = Saver.with(1_000);
        JsonNode transfer = saver.executed(1_000);
        String route = "/transfers/" + transfer.get("id").asText();
        String id = transfer.get("id").asText().replace('_', '-');
        String debit = Bank.camt(
                false, List.of(new Movement("B" + id, false, 1_000, id, Bank.STRANGER, Bank.STRANGER, "", null, null)));
        String before = suspense();

        assertThat(BANK.deliver(debit.replaceAll("(?s)<NtryDtls>.*</NtryDtls>", ""))
                        .get("unmatched")
                        .asInt())
                .isOne();
        assertThat(suspense()).isNotEqualTo(before);
        BANK.deliver(debit);
        assertThat(saver.read(route, "settled")).isEqualTo("true");
        assertThat(suspense()).isEqualTo(before);

        BANK.deliver(debit.replace("DBIT</CdtDbtInd>", "CRDT</CdtDbtInd><RvslInd>true</RvslInd>"));
        assertThat(saver.read(route, "reason")).isEqualTo("reversal");
        saver.awaitFunds(1_000, 1_000);
        handOver(transfer);
    }

    @Test
    void aWholeFileIsRejectedUnlessTheBankCallsItADuplicate() {
        Saver saver = Saver.with(1_000);
        JsonNode transfer = saver.executed(1_000);
        BiFunction<String, String, JsonNode> reject = (ofFile, ofPayments) -> BANK.deliver("""
        <Document><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>%s</OrgnlMsgId><GrpSts>RJCT</GrpSts>%s</OrgnlGrpInfAndSts>
        <OrgnlPmtInfAndSts>%s</OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>""".formatted(
                        transfer.get("bankFileId").asText().replace('_', '-'),
                        ofFile.replaceAll("\\w+", REASON),
                        ofPayments.replaceAll("\\w+", "<TxInfAndSts>" + REASON + "</TxInfAndSts>")));

        assertThat(reject.apply("AM05", "").at("/notes/0").asText()).contains("left aside");
        assertThat(reject.apply("", "AM05 AM05").at("/notes/0").asText()).contains("left aside");
        saver.awaitFunds(0, 0);
        assertThat(reject.apply("", "AC01 AM05").get("notes")).isEmpty();
        saver.awaitFunds(1_000, 1_000);
        handOver(transfer);
    }

    @Test
    void ourOwnTransfersAreKnownByTheirPayerAndAStrangerCannotPoseAsOne() {
        Saver current = Saver.with(900);
        Saver wallet = current.open("restricted");
        Saver blocked = current.open("current");
        blocked.post("/blocks", "{'reason':'security','stops':'credits'}").expect(201);
        current.confirmed(current.post(
                "/batches",
                "{'transfers':[{'recipientName':'Me','recipientIban':'%s','amountCents':500},{'recipientName':'Me','recipientIban':'%s','amountCents':400}]}",
                wallet.read("", "iban"),
                blocked.read("", "iban")));
        current.clear();
        wallet.awaitFunds(500, 500);
        blocked.clear();
        current.awaitFunds(400, 400);

        String back = blocked.get("/rejected-pay-ins")
                .at("/data/0/returnTransferId")
                .asText()
                .replace('_', '-');
        BANK.notifyOf(new Movement(
                "X" + back,
                true,
                400,
                back,
                Bank.STRANGER,
                new Movement.Party("Me", wallet.read("", "iban")),
                "",
                null,
                null));
        assertThat(wallet.get("/rejected-pay-ins").findValuesAsText("reason")).containsExactly("name_mismatch");
        wallet.awaitFunds(500, 500);
    }

    private static String refusal(String xml) {
        return World.ADMIN
                .send("POST", "/v1/bank-files", xml.getBytes(UTF_8))
                .expect(400)
                .get("detail")
                .asText();
    }

    private static String suspense() {
        return World.API
                .get("/v1/ledger/balances?ledgerAccount=bank:suspense")
                .expect(200)
                .findValuesAsText("amountUnits")
                .stream()
                .filter(units -> !units.equals("0"))
                .toList()
                .toString();
    }

    /** So that the stand-in does not pay its file as well. */
    private static void handOver(JsonNode transfer) {
        World.ADMIN
                .post("/v1/bank-files/" + transfer.get("bankFileId").asText() + "/handover", Map.of())
                .expect(200);
    }
}
