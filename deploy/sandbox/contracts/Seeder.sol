// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {DelayedRevocation} from "chain-executor/contracts/src/DelayedRevocation.sol";
import {CreditHub} from "./CreditHub.sol";
import {Usdc} from "./Usdc.sol";

/// A cardholder's wallet that does all of its setting up as it is created, so that many fit in one transaction.
contract Seeder {
    constructor(CreditHub hub, DelayedRevocation operator, address settlement, uint128 collateral) {
        Usdc usdc = Usdc(address(hub.USDC()));
        usdc.mint(address(this), collateral);
        usdc.approve(address(hub), collateral);
        hub.lock(collateral);
        hub.setOperator(address(operator));
        operator.addCreditReceiver(settlement);
    }
}
