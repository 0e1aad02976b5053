// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {AccountERC7579} from "@openzeppelin/contracts/account/extensions/draft-AccountERC7579.sol";

/// OpenZeppelin's ERC-7579 account. The local chain has no entry point, so its owner calls it directly.
contract ModularAccount is AccountERC7579 {
    address private immutable OWNER;

    constructor(address owner) {
        OWNER = owner;
    }

    function _checkEntryPointOrSelf() internal view override {
        if (msg.sender != OWNER) super._checkEntryPointOrSelf();
    }
}
