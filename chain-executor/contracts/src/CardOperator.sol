// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {DelayedRevocation} from "./DelayedRevocation.sol";
import {ICreditHub} from "./ICreditHub.sol";
import {OnceOnly} from "./OnceOnly.sol";

/// Draws borrowers' credit for their card purchases. `drawCredit` is the only call it can make to the hub, so neither
/// its owner nor its callers can reach collateral.
contract CardOperator is DelayedRevocation, OnceOnly, Ownable2Step {
    struct Draw {
        bytes32 id;
        address borrower;
        uint256 amount;
        /// The last second at which the draw may land.
        uint64 expiresAt;
    }

    address public immutable HUB;

    mapping(address caller => bool) public isCaller;

    event CallerSet(address indexed caller, bool allowed);
    event Drawn(bytes32 indexed id, address indexed borrower, address receiver, uint256 amount);

    error NotCaller();
    error NotAContract();
    error DrawExpired();

    constructor(address hub, address admin, uint64 revokeDelay) Ownable(admin) DelayedRevocation(revokeDelay) {
        if (hub.code.length == 0) revert NotAContract();
        HUB = hub;
    }

    function setCaller(address caller, bool allowed) external onlyOwner {
        isCaller[caller] = allowed;
        emit CallerSet(caller, allowed);
    }

    /// Logs `Drawn`, `Failed` or `AlreadyDone` for each draw, in order.
    function drawBatch(address receiver, uint256 gasPerDraw, Draw[] calldata draws) external {
        if (!isCaller[msg.sender]) revert NotCaller();
        for (uint256 i = 0; i < draws.length; ++i) {
            drawOne(receiver, gasPerDraw, draws[i]);
        }
    }

    function drawOne(address receiver, uint256 gasLimit, Draw calldata draw) private {
        bytes4 refusal;
        if (block.timestamp > draw.expiresAt) refusal = DrawExpired.selector;
        else if (!isCreditReceiver(draw.borrower, receiver)) refusal = ReceiverNotListed.selector;

        // A draw that has happened must say so, even when it would be refused today.
        if (refusal != 0 && doneInBlock[draw.id] == 0) {
            emit Failed(draw.id, abi.encodePacked(refusal));
            return;
        }
        bytes memory data = abi.encodeCall(ICreditHub.drawCredit, (draw.borrower, receiver, draw.amount));
        (bool done,) = callOnce(draw.id, draw.id, HUB, data, gasLimit);
        if (done) emit Drawn(draw.id, draw.borrower, receiver, draw.amount);
    }
}
