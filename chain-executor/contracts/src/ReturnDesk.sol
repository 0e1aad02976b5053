// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ICreditHub} from "./ICreditHub.sol";
import {OnceOnly} from "./OnceOnly.sol";

/// Gives money back to cardholders: it repays their debt, and sends what exceeds the debt to their wallet. It has no
/// owner and holds nothing. It spends only its caller's own USDC, so a stolen draw key cannot reach the treasury.
contract ReturnDesk is OnceOnly {
    using SafeERC20 for IERC20;

    struct Return {
        bytes32 id;
        address borrower;
        uint256 amount;
    }

    ICreditHub public immutable HUB;
    IERC20 public immutable USDC;

    event Returned(bytes32 indexed id, address indexed borrower, uint256 repaid, uint256 paidOut);

    error OnlySelf();
    error PayerShort();

    constructor(ICreditHub hub, IERC20 usdc) {
        HUB = hub;
        USDC = usdc;
        usdc.forceApprove(address(hub), type(uint256).max);
    }

    /// Logs `Returned`, `Failed` or `AlreadyDone` for each return, in order. Ids are the caller's own.
    function returnBatch(uint256 gasPerReturn, Return[] calldata items) external {
        for (uint256 i = 0; i < items.length; ++i) {
            Return calldata item = items[i];
            bytes32 key = keccak256(abi.encode(msg.sender, item.id));
            bytes memory data = abi.encodeCall(this.pay, (msg.sender, item.borrower, item.amount));
            (bool done, bytes memory output) = callOnce(key, item.id, address(this), data, gasPerReturn);
            if (done) {
                uint256 repaid = abi.decode(output, (uint256));
                emit Returned(item.id, item.borrower, repaid, item.amount - repaid);
            }
        }
    }

    /// External only so that one return can fail as a whole without failing its batch.
    function pay(address payer, address borrower, uint256 amount) external returns (uint256 repaid) {
        if (msg.sender != address(this)) revert OnlySelf();
        if (!USDC.trySafeTransferFrom(payer, address(this), amount)) revert PayerShort();
        (, uint256 debt,,,,) = HUB.getUserData(borrower);
        repaid = Math.min(debt, amount);
        if (repaid > 0) HUB.repay(borrower, repaid);
        if (amount > repaid) USDC.safeTransfer(borrower, amount - repaid);
    }
}
