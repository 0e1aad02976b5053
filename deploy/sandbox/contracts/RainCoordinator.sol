// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {RainCollateral} from "./RainCollateral.sol";
import {RainGate} from "./RainGate.sol";

// solhint-disable gas-small-strings, gas-calldata-parameters

/// Stands in for version 2: the form with ten arguments, which the admin signs too. What Rain itself signs for this
/// form is not published, so here it is the same as for version 1.
contract RainCoordinator is RainGate {
    bytes32 private constant ADMIN_TYPE =
        keccak256("Withdraw(address user,address asset,uint256 amount,address recipient,uint256 nonce)");

    error OneDirectWithdrawalOnly();

    function withdrawAsset(
        RainCollateral collateral,
        address asset,
        uint256 amount,
        address recipient,
        uint256 expiresAt,
        bytes32 salt,
        bytes memory signature,
        bytes32[] memory adminSalts,
        bytes[] memory adminSignatures,
        bool directTransfer
    ) external {
        if (!directTransfer || adminSalts.length != 1 || adminSignatures.length != 1) revert OneDirectWithdrawalOnly();
        Request memory request = Request(collateral, asset, amount, recipient, expiresAt);
        checkAdmin(request, adminSalts[0], adminSignatures[0]);
        withdraw(request, salt, signature);
    }

    function checkAdmin(Request memory request, bytes32 salt, bytes memory signature) private view {
        uint256 nonce = request.collateral.adminNonce();
        bytes32 message =
            keccak256(abi.encode(ADMIN_TYPE, msg.sender, request.asset, request.amount, request.recipient, nonce));
        checkSigned(msg.sender, domain("Collateral", "2", address(request.collateral), salt), message, signature);
    }
}
