// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {DelayedRevocation} from "./DelayedRevocation.sol";

/// What a borrower lets whom do. A policy that is replaced stays in force for the revocation's delay, and whatever any
/// policy in force allows is allowed. So loosening is immediate and tightening waits, with no need to tell them apart.
abstract contract Policies is DelayedRevocation {
    struct Member {
        /// `PROGRAM` stands for all the callers that the operator's owner has named.
        address caller;
        /// The one listed receiver that it may draw to, or zero for any.
        address receiver;
        uint64 perDraw;
        uint64 perPeriod;
        uint8 rights;
    }

    /// Amounts are USDC units, and the largest uint64 is no cap. Periods are counted from 1970, and times are UTC.
    struct Policy {
        uint64 perDraw;
        uint64 perPeriod;
        /// What the program may draw in a period for purchases already made, beyond all other bounds.
        uint64 settlementPerPeriod;
        uint64 coSignAbove;
        uint32 period;
        /// Monday is the lowest bit.
        uint8 weekdays;
        /// A window that ends before it starts runs over midnight.
        uint16 fromMinute;
        uint16 toMinute;
        uint8 quorum;
        address[] coSigners;
        Member[] members;
    }

    struct Meter {
        uint64 perDraw;
        uint64 perPeriod;
        uint64 used;
        uint32 periodIndex;
        uint8 rights;
    }

    struct Frame {
        uint64 endsAt;
        uint64 coSignAbove;
        uint32 period;
        uint8 weekdays;
        uint16 fromMinute;
        uint16 toMinute;
        uint8 quorum;
    }

    struct Stored {
        Frame frame;
        Meter total;
        Meter settlement;
        address[] coSigners;
        mapping(address caller => Meter) meters;
        mapping(address caller => address) receivers;
    }

    struct Book {
        /// Those before it went with a revocation.
        uint32 base;
        uint32 count;
        /// Until then the program is as free as it was before the first policy.
        uint64 openUntil;
    }

    struct Ask {
        address borrower;
        address caller;
        address receiver;
        uint256 amount;
        bool settles;
        bytes32 digest;
    }

    /// One policy in force, as it bears on the program's draws to one receiver.
    struct Terms {
        Frame frame;
        uint64 perDraw;
        uint64 perPeriod;
        uint64 left;
        uint32 periodIndex;
        uint8 rights;
    }

    address public constant PROGRAM = address(1);
    uint8 public constant DRAW = 1;
    uint8 public constant REPAY = 2;
    uint256 public constant MAX_IN_FORCE = 4;
    uint256 public constant MAX_MEMBERS = 16;
    uint256 public constant MAX_CO_SIGNERS = 8;

    uint256 private constant MINUTES_A_DAY = 1440;

    mapping(address borrower => Book) private books;
    mapping(address borrower => mapping(uint256 index => Stored)) private policies;

    event PolicySet(address indexed borrower, Policy policy, uint64 earlierEndsAt);

    error InvalidPolicy();
    error TooManyPolicies();
    error PolicyRefused();

    function setPolicy(Policy calldata policy) external {
        checkShape(policy);
        Book storage book = books[msg.sender];
        // With no receiver listed, there can be no purchase to strand.
        uint64 earlierEndsAt = hasReceivers(msg.sender) ? uint64(block.timestamp) + REVOKE_DELAY : 0;
        if (!hasPolicy(msg.sender)) book.openUntil = earlierEndsAt;
        else policies[msg.sender][book.count - 1].frame.endsAt = earlierEndsAt;
        if (book.count - firstInForce(msg.sender) >= MAX_IN_FORCE) revert TooManyPolicies();

        store(policies[msg.sender][book.count], policy);
        if (hasPolicy(msg.sender)) carryOver(policies[msg.sender], book.count, policy.members);
        ++book.count;
        emit PolicySet(msg.sender, policy, earlierEndsAt);
    }

    /// All that the program must know to foresee whether a draw would be refused.
    function standing(address borrower, address receiver)
        external
        view
        returns (uint64 receiverUntil, uint64 accessEndsAt, uint64 openUntil, Terms[] memory terms)
    {
        (receiverUntil, accessEndsAt) = deadlines(borrower, receiver);
        Book memory book = books[borrower];
        openUntil = hasPolicy(borrower) ? book.openUntil : FOREVER;
        uint256 first = firstInForce(borrower);
        terms = new Terms[](book.count - first);
        for (uint256 i = 0; i < terms.length; ++i) {
            terms[i] = termsOf(policies[borrower][first + i], receiver);
        }
    }

    function hasPolicy(address borrower) internal view returns (bool) {
        Book memory book = books[borrower];
        return book.count != book.base;
    }

    function afterRevocation(address borrower) internal override {
        books[borrower].base = books[borrower].count;
    }

    /// Reverts unless the draw is allowed. It counts against every policy in force, so two never add up.
    function spend(Ask memory ask, bytes[] memory signatures) internal {
        bool allowed = isOpen(ask.borrower, ask.caller);
        bool asSettlement = false;
        uint256 first = firstInForce(ask.borrower);
        uint256 end = books[ask.borrower].count;
        for (uint256 i = first; i < end && !allowed; ++i) {
            Stored storage policy = policies[ask.borrower][i];
            allowed = allows(policy, ask, signatures);
            asSettlement = asSettlement
                || (ask.settles && pays(policy, ask.caller, ask.receiver)
                    && ask.amount <= left(policy.settlement, policy.frame.period));
        }
        if (!allowed && !asSettlement) revert PolicyRefused();

        for (uint256 i = first; i < end; ++i) {
            Stored storage policy = policies[ask.borrower][i];
            if (allowed) {
                count(policy.total, policy.frame.period, ask.amount);
                count(policy.meters[ask.caller], policy.frame.period, ask.amount);
            } else {
                count(policy.settlement, policy.frame.period, ask.amount);
            }
        }
    }

    function mayRepay(address borrower, address caller) internal view returns (bool allowed) {
        allowed = isOpen(borrower, caller);
        for (uint256 i = firstInForce(borrower); i < books[borrower].count; ++i) {
            allowed = allowed || policies[borrower][i].meters[caller].rights & REPAY != 0;
        }
    }

    function isOpen(address borrower, address caller) private view returns (bool) {
        return caller == PROGRAM && (!hasPolicy(borrower) || block.timestamp <= books[borrower].openUntil);
    }

    /// Policies end in the order in which they were set.
    function firstInForce(address borrower) private view returns (uint256 index) {
        index = books[borrower].count;
        uint256 base = books[borrower].base;
        while (index > base && block.timestamp <= policies[borrower][index - 1].frame.endsAt) --index;
    }

    function allows(Stored storage policy, Ask memory ask, bytes[] memory signatures) private view returns (bool) {
        Frame memory frame = policy.frame;
        Meter storage own = policy.meters[ask.caller];
        return pays(policy, ask.caller, ask.receiver) && isInWindow(frame)
            && ask.amount <= min(own.perDraw, policy.total.perDraw)
            && ask.amount <= min(left(own, frame.period), left(policy.total, frame.period))
            && (ask.amount <= frame.coSignAbove || signers(policy, ask.digest, signatures) >= frame.quorum);
    }

    function pays(Stored storage policy, address caller, address receiver) private view returns (bool) {
        address only = policy.receivers[caller];
        return policy.meters[caller].rights & DRAW != 0 && (only == address(0) || only == receiver);
    }

    function isInWindow(Frame memory frame) private view returns (bool) {
        uint256 minute = (block.timestamp / 1 minutes) % MINUTES_A_DAY;
        // The first day of 1970 was a Thursday.
        uint256 weekday = (block.timestamp / 1 days + 3) % 7;
        bool inHours = frame.fromMinute < frame.toMinute
            ? minute >= frame.fromMinute && minute < frame.toMinute
            : minute >= frame.fromMinute || minute < frame.toMinute;
        return inHours && (frame.weekdays >> weekday) & 1 == 1;
    }

    /// Signatures may come in any order. Each co-signer counts once.
    function signers(Stored storage policy, bytes32 digest, bytes[] memory signatures)
        private
        view
        returns (uint256 found)
    {
        for (uint256 i = 0; i < policy.coSigners.length; ++i) {
            for (uint256 j = 0; j < signatures.length; ++j) {
                if (SignatureChecker.isValidSignatureNow(policy.coSigners[i], digest, signatures[j])) {
                    ++found;
                    break;
                }
            }
        }
    }

    function left(Meter storage meter, uint32 period) private view returns (uint64) {
        return meter.perPeriod - min(usedOf(meter, period), meter.perPeriod);
    }

    function usedOf(Meter storage meter, uint32 period) private view returns (uint64) {
        return meter.periodIndex == block.timestamp / period ? meter.used : 0;
    }

    function count(Meter storage meter, uint32 period, uint256 amount) private {
        uint32 index = uint32(block.timestamp / period);
        uint256 used = usedOf(meter, period) + amount;
        (meter.periodIndex, meter.used) = (index, used > FOREVER ? FOREVER : uint64(used));
    }

    function termsOf(Stored storage policy, address receiver) private view returns (Terms memory terms) {
        Meter storage own = policy.meters[PROGRAM];
        terms.frame = policy.frame;
        terms.perDraw = min(own.perDraw, policy.total.perDraw);
        terms.perPeriod = min(own.perPeriod, policy.total.perPeriod);
        terms.left = min(left(own, terms.frame.period), left(policy.total, terms.frame.period));
        terms.periodIndex = uint32(block.timestamp / terms.frame.period);
        terms.rights = pays(policy, PROGRAM, receiver) ? own.rights : own.rights & REPAY;
    }

    function store(Stored storage into, Policy calldata policy) private {
        into.frame = Frame(
            FOREVER,
            policy.coSignAbove,
            policy.period,
            policy.weekdays,
            policy.fromMinute,
            policy.toMinute,
            policy.quorum
        );
        into.total = Meter(policy.perDraw, policy.perPeriod, 0, 0, 0);
        into.settlement = Meter(0, policy.settlementPerPeriod, 0, 0, 0);
        into.coSigners = policy.coSigners;
        for (uint256 i = 0; i < policy.members.length; ++i) {
            Member calldata member = policy.members[i];
            if (member.rights == 0 || into.meters[member.caller].rights != 0) revert InvalidPolicy();
            into.meters[member.caller] = Meter(member.perDraw, member.perPeriod, 0, 0, member.rights);
            into.receivers[member.caller] = member.receiver;
        }
    }

    /// What has been drawn in this period counts against the new policy too, or replacing one would refill it.
    function carryOver(mapping(uint256 index => Stored) storage all, uint256 index, Member[] calldata members) private {
        Stored storage old = all[index - 1];
        Stored storage next = all[index];
        (uint32 from, uint32 to) = (old.frame.period, next.frame.period);
        count(next.total, to, usedOf(old.total, from));
        count(next.settlement, to, usedOf(old.settlement, from));
        for (uint256 i = 0; i < members.length; ++i) {
            count(next.meters[members[i].caller], to, usedOf(old.meters[members[i].caller], from));
        }
    }

    function checkShape(Policy calldata policy) private pure {
        bool fits = policy.period != 0 && policy.fromMinute < MINUTES_A_DAY && policy.toMinute <= MINUTES_A_DAY
            && policy.members.length <= MAX_MEMBERS && policy.coSigners.length <= MAX_CO_SIGNERS
            && policy.quorum <= policy.coSigners.length && (policy.quorum != 0 || policy.coSignAbove == FOREVER);
        for (uint256 i = 0; fits && i < policy.coSigners.length; ++i) {
            for (uint256 j = 0; j < i; ++j) {
                fits = fits && policy.coSigners[i] != policy.coSigners[j];
            }
        }
        if (!fits) revert InvalidPolicy();
    }

    function min(uint64 one, uint64 other) private pure returns (uint64) {
        return one < other ? one : other;
    }
}
