// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

/// The part of Sprinter's credit hub that Swipeline calls. Sprinter publishes no ABI; docs/integrations.md says
/// what these signatures rest on.
interface ICreditHub {
    /// Sends `amount` of USDC to `receiver` as the borrower's debt. Open to the borrower's operator alone.
    function drawCredit(address borrower, address receiver, uint256 amount) external;

    /// Takes `amount` of USDC from the caller against the borrower's debt.
    function repay(address borrower, uint256 amount) external returns (uint256, uint256);

    /// The second value is the debt, the fourth the collateral's value, the sixth the maintenance health factor.
    function getUserData(address borrower) external view returns (uint256, uint256, uint256, uint256, uint256, uint256);
}
