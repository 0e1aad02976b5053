// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {DelayedRevocation} from "chain-executor/contracts/src/DelayedRevocation.sol";
import {ICreditHub} from "chain-executor/contracts/src/ICreditHub.sol";

/// Stands in for Sprinter's own operator: one caller, and a draw that has no id, so that sending it twice draws twice.
contract ExclusiveOperator is DelayedRevocation {
    ICreditHub public immutable HUB;
    address public immutable CALLER;

    error NotCaller();

    constructor(ICreditHub hub, address caller, uint64 revokeDelay) DelayedRevocation(revokeDelay) {
        HUB = hub;
        CALLER = caller;
    }

    function openCreditLine(address borrower, address receiver, uint256 amount) external {
        if (msg.sender != CALLER) revert NotCaller();
        if (!isCreditReceiver(borrower, receiver)) revert ReceiverNotListed();
        HUB.drawCredit(borrower, receiver, amount);
    }
}
