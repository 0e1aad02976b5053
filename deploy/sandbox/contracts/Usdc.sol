// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";

/// Stands in for USDC. Anyone can mint it.
contract Usdc is ERC20("USD Coin", "USDC"), ERC20Permit("USD Coin") {
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// That of its permits' domain, which USDC gives in this way.
    function version() external view returns (string memory) {
        return _EIP712Version();
    }

    function decimals() public pure override returns (uint8) {
        return 6;
    }
}
