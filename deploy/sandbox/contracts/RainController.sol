// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {RainCollateral} from "./RainCollateral.sol";
import {RainGate} from "./RainGate.sol";

/// Stands in for version 1: the form with seven arguments.
contract RainController is RainGate {
    function withdrawAsset(
        RainCollateral collateral,
        address asset,
        uint256 amount,
        address recipient,
        uint256 expiresAt,
        bytes32 salt,
        bytes calldata signature
    ) external {
        withdraw(Request(collateral, asset, amount, recipient, expiresAt), salt, signature);
    }
}
