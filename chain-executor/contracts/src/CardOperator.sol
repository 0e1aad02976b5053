// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {IERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Permit.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {DelayedRevocation} from "./DelayedRevocation.sol";
import {ICreditHub} from "./ICreditHub.sol";
import {OnceOnly} from "./OnceOnly.sol";
import {Policies} from "./Policies.sol";

/// Draws borrowers' credit, and repays it from their own wallets. Those are its only two calls that change the hub, so
/// neither its owner nor its callers can reach collateral.
contract CardOperator is Policies, OnceOnly, Ownable2Step, EIP712 {
    using SafeERC20 for IERC20;

    struct Draw {
        bytes32 id;
        address borrower;
        uint256 amount;
        /// The last second at which the draw may land. From `SETTLES` up, it is for a purchase already made.
        uint64 expiresAt;
    }

    /// The borrower's EIP-2612 permit for this contract. With a deadline of zero, there is none.
    struct Permit {
        uint256 value;
        uint256 deadline;
        uint8 v;
        bytes32 r;
        bytes32 s;
    }

    uint64 public constant SETTLES = 2 ** 63 - 1;
    address public immutable HUB;
    IERC20 public immutable USDC;

    // solhint-disable gas-small-strings
    bytes32 private constant DRAW_TYPE =
        keccak256("Draw(bytes32 id,address borrower,address caller,address receiver,uint256 amount,uint64 expiresAt)");
    // solhint-enable gas-small-strings

    mapping(address caller => bool) public isCaller;

    event CallerSet(address indexed caller, bool allowed);
    event Drawn(bytes32 indexed id, address indexed borrower, address receiver, uint256 amount);
    event DrawnBy(address indexed borrower, address indexed caller, bytes32 id, address receiver, uint256 amount);
    event Repaid(bytes32 indexed id, address indexed borrower, uint256 amount);

    error NotCaller();
    error NotAContract();
    error OnlySelf();
    error DrawExpired();
    error IdUsed();
    error NothingOwed();
    error WalletShort();

    modifier onlySelf() {
        if (msg.sender != address(this)) revert OnlySelf();
        _;
    }

    constructor(address hub, IERC20 usdc, address admin, uint64 revokeDelay)
        Ownable(admin)
        DelayedRevocation(revokeDelay)
        EIP712("CardOperator", "1")
    {
        if (hub.code.length == 0) revert NotAContract();
        HUB = hub;
        USDC = usdc;
    }

    function setCaller(address caller, bool allowed) external onlyOwner {
        isCaller[caller] = allowed;
        emit CallerSet(caller, allowed);
    }

    /// For the program. Logs `Drawn`, `Failed` or `AlreadyDone` for each draw, in order.
    function drawBatch(address receiver, uint256 gasPerDraw, Draw[] calldata draws) external {
        if (!isCaller[msg.sender]) revert NotCaller();
        for (uint256 i = 0; i < draws.length; ++i) {
            drawOne(receiver, gasPerDraw, draws[i]);
        }
    }

    /// For a member of the borrower's policy. Its ids are its own, so it cannot use up anyone else's.
    function drawAsMember(address receiver, Draw calldata draw, bytes[] calldata coSignatures) external {
        bytes32 key = keccak256(abi.encode(msg.sender, draw.id));
        if (doneInBlock[key] != 0) revert IdUsed();
        if (block.timestamp > draw.expiresAt) revert DrawExpired();
        if (!isCreditReceiver(draw.borrower, receiver)) revert ReceiverNotListed();
        doneInBlock[key] = block.number;
        spend(Ask(draw.borrower, msg.sender, receiver, draw.amount, false, digestOf(receiver, draw)), coSignatures);
        ICreditHub(HUB).drawCredit(draw.borrower, receiver, draw.amount);
        emit DrawnBy(draw.borrower, msg.sender, draw.id, receiver, draw.amount);
    }

    /// Repays up to `amount` of the borrower's debt from their own wallet. Logs `Repaid`, `Failed` or `AlreadyDone`.
    function repay(uint256 gasLimit, bytes32 id, address borrower, uint256 amount, Permit calldata permit) external {
        bool program = isCaller[msg.sender];
        bytes memory data = abi.encodeCall(this.collect, (program ? PROGRAM : msg.sender, borrower, amount, permit));
        (bool done, bytes memory output) =
            callOnce(program ? id : keccak256(abi.encode(msg.sender, id)), id, address(this), data, gasLimit);
        if (done) emit Repaid(id, borrower, abi.decode(output, (uint256)));
    }

    /// External so that a policy's gas is spent within its own draw's, and its count is undone if the hub refuses.
    function drawUnderPolicy(address receiver, Draw calldata draw) external onlySelf {
        spend(Ask(draw.borrower, PROGRAM, receiver, draw.amount, draw.expiresAt >= SETTLES, 0), new bytes[](0));
        ICreditHub(HUB).drawCredit(draw.borrower, receiver, draw.amount);
    }

    /// External so that a repayment fails as a whole.
    function collect(address caller, address borrower, uint256 amount, Permit calldata permit)
        external
        onlySelf
        returns (uint256 repaid)
    {
        if (!hasReceivers(borrower) || isRevoked(borrower) || !mayRepay(borrower, caller)) revert PolicyRefused();
        (, uint256 debt,,,,) = ICreditHub(HUB).getUserData(borrower);
        repaid = Math.min(debt, amount);
        if (repaid == 0) revert NothingOwed();
        if (permit.deadline != 0) usePermit(borrower, permit);
        if (!USDC.trySafeTransferFrom(borrower, address(this), repaid)) revert WalletShort();
        USDC.forceApprove(HUB, repaid);
        ICreditHub(HUB).repay(borrower, repaid);
    }

    /// A permit that has been used, by us or by anyone who saw it, has left its allowance behind.
    function usePermit(address borrower, Permit calldata permit) private {
        try IERC20Permit(address(USDC)).permit(
            borrower, address(this), permit.value, permit.deadline, permit.v, permit.r, permit.s
        ) {
            return;
        } catch {
            return;
        }
    }

    function digestOf(address receiver, Draw calldata draw) private view returns (bytes32) {
        return _hashTypedDataV4(
            keccak256(abi.encode(DRAW_TYPE, draw.id, draw.borrower, msg.sender, receiver, draw.amount, draw.expiresAt))
        );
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
        (address target, bytes memory data) = hasPolicy(draw.borrower)
            ? (address(this), abi.encodeCall(this.drawUnderPolicy, (receiver, draw)))
            : (HUB, abi.encodeCall(ICreditHub.drawCredit, (draw.borrower, receiver, draw.amount)));
        (bool done,) = callOnce(draw.id, draw.id, target, data, gasLimit);
        if (done) emit Drawn(draw.id, draw.borrower, receiver, draw.amount);
    }
}
