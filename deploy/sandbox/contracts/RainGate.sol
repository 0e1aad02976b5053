// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {RainCollateral} from "./RainCollateral.sol";

// solhint-disable gas-small-strings, max-line-length

/// What both versions of Rain's controller have: a withdrawal needs the collateral's admin, and Rain's own signature.
abstract contract RainGate {
    struct Request {
        RainCollateral collateral;
        address asset;
        uint256 amount;
        address recipient;
        uint256 expiresAt;
    }

    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract,bytes32 salt)");
    /// Rain spells it with `uint`, which gives another hash than `uint256` would.
    bytes32 private constant WITHDRAW_TYPE = keccak256(
        "Withdraw(address user,address collateral,address asset,uint amount,address recipient,uint nonce,uint expiresAt)"
    );

    address private immutable SIGNER = msg.sender;

    event Withdrawal(address collateral, address asset, uint256 amount);

    error NotAdmin();
    error Expired();
    error InvalidSignature();

    function withdraw(Request memory request, bytes32 salt, bytes memory signature) internal {
        if (msg.sender != request.collateral.ADMIN()) revert NotAdmin();
        if (block.timestamp >= request.expiresAt) revert Expired();
        bytes32 message = keccak256(
            abi.encode(
                WITHDRAW_TYPE,
                msg.sender,
                request.collateral,
                request.asset,
                request.amount,
                request.recipient,
                request.collateral.adminNonce(),
                request.expiresAt
            )
        );
        checkSigned(SIGNER, domain("Rain Collateral", "1", address(this), salt), message, signature);
        request.collateral.release(IERC20(request.asset), request.recipient, request.amount);
        emit Withdrawal(address(request.collateral), request.asset, request.amount);
    }

    function domain(bytes memory name, bytes memory version, address verifier, bytes32 salt)
        internal
        view
        returns (bytes32)
    {
        return keccak256(abi.encode(DOMAIN_TYPE, keccak256(name), keccak256(version), block.chainid, verifier, salt));
    }

    function checkSigned(address by, bytes32 separator, bytes32 message, bytes memory signature) internal pure {
        bytes32 digest = MessageHashUtils.toTypedDataHash(separator, message);
        if (ECDSA.recover(digest, signature) != by) revert InvalidSignature();
    }
}
