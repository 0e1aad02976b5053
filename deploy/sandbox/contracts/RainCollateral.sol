// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";

/// Stands in for a user's deposit contract at Rain. Only its controller can take anything out.
contract RainCollateral {
    address public immutable ADMIN;
    address private immutable CONTROLLER;

    uint256 public adminNonce;

    error NotController();

    constructor(address admin, address controller) {
        ADMIN = admin;
        CONTROLLER = controller;
    }

    function release(IERC20 asset, address recipient, uint256 amount) external {
        if (msg.sender != CONTROLLER) revert NotController();
        ++adminNonce;
        SafeERC20.safeTransfer(asset, recipient, amount);
    }
}
