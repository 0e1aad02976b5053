// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {ICreditHub} from "chain-executor/contracts/src/ICreditHub.sol";

interface IRevocable {
    function isRevoked(address borrower) external view returns (bool);
}

/// Stands in for Sprinter's credit hub, with USDC as the one collateral. A pause stops only what leaves it.
contract CreditHub is ICreditHub, Ownable, Pausable {
    using SafeERC20 for IERC20;

    struct Position {
        uint128 collateral;
        uint128 debt;
        address operator;
    }

    uint256 public constant LTV_BPS = 9000;
    uint256 public constant MAINTENANCE_LTV_BPS = 9250;
    uint256 public constant FEE_BPS = 50;
    uint256 private constant BPS = 10_000;

    IERC20 public immutable USDC;

    mapping(address borrower => Position) public positions;
    /// What one dollar of collateral is worth.
    uint32 public priceBps = uint32(BPS);
    uint64 private lastDrawBlock;
    uint80 private drawnInLastBlock;
    uint80 public blockBorrowLimit = 10_000_000e6;

    event Locked(address indexed borrower, uint256 amount);
    event Unlocked(address indexed borrower, uint256 amount);
    event Repaid(address indexed borrower, uint256 amount);
    event OperatorSet(address indexed borrower, address operator);

    error ZeroAmount();
    error NotOperator();
    error OperatorStillActive();
    error HealthFactorTooLow();
    error BlockBorrowLimitExceeded();

    constructor(IERC20 usdc) Ownable(msg.sender) {
        USDC = usdc;
    }

    function lock(uint128 amount) external {
        if (amount == 0) revert ZeroAmount();
        positions[msg.sender].collateral += amount;
        USDC.safeTransferFrom(msg.sender, address(this), amount);
        emit Locked(msg.sender, amount);
    }

    function unlock(uint128 amount) external whenNotPaused {
        if (amount == 0) revert ZeroAmount();
        Position storage position = positions[msg.sender];
        position.collateral -= amount;
        if (position.debt > share(position, LTV_BPS)) revert HealthFactorTooLow();
        USDC.safeTransfer(msg.sender, amount);
        emit Unlocked(msg.sender, amount);
    }

    /// An operator can be replaced only once the borrower's revocation of it has run its course.
    function setOperator(address operator) external {
        address current = positions[msg.sender].operator;
        if (current != address(0) && !IRevocable(current).isRevoked(msg.sender)) revert OperatorStillActive();
        positions[msg.sender].operator = operator;
        emit OperatorSet(msg.sender, operator);
    }

    function drawCredit(address borrower, address receiver, uint256 amount) external whenNotPaused {
        Position storage position = positions[borrower];
        if (msg.sender != (position.operator == address(0) ? borrower : position.operator)) revert NotOperator();
        if (amount == 0) revert ZeroAmount();

        uint256 debt = position.debt + amount + Math.ceilDiv(amount * FEE_BPS, BPS);
        if (debt > share(position, LTV_BPS)) revert HealthFactorTooLow();
        uint256 drawn = (lastDrawBlock == block.number ? drawnInLastBlock : 0) + amount;
        if (drawn > blockBorrowLimit) revert BlockBorrowLimitExceeded();

        position.debt = uint128(debt);
        (lastDrawBlock, drawnInLastBlock) = (uint64(block.number), uint80(drawn));
        USDC.safeTransfer(receiver, amount);
    }

    function repay(address borrower, uint256 amount) external returns (uint256 repaid, uint256 remaining) {
        Position storage position = positions[borrower];
        repaid = Math.min(amount, position.debt);
        if (repaid == 0) revert ZeroAmount();
        position.debt -= uint128(repaid);
        remaining = position.debt;
        USDC.safeTransferFrom(msg.sender, address(this), repaid);
        emit Repaid(borrower, repaid);
    }

    function setPrice(uint32 bps) external onlyOwner {
        priceBps = bps;
    }

    function setBlockBorrowLimit(uint80 limit) external onlyOwner {
        blockBorrowLimit = limit;
    }

    function setPaused(bool pause) external onlyOwner {
        if (pause) _pause();
        else _unpause();
    }

    function getUserData(address borrower)
        external
        view
        returns (uint256 capacity, uint256 debt, uint256 remaining, uint256 value, uint256 limit, uint256 healthBps)
    {
        Position storage position = positions[borrower];
        debt = position.debt;
        value = share(position, BPS);
        capacity = share(position, LTV_BPS);
        limit = share(position, MAINTENANCE_LTV_BPS);
        remaining = (Math.saturatingSub(capacity, debt) * BPS) / (BPS + FEE_BPS);
        healthBps = debt == 0 ? type(uint256).max : (limit * BPS) / debt;
    }

    function share(Position storage position, uint256 bps) private view returns (uint256) {
        return (uint256(position.collateral) * priceBps * bps) / (BPS * BPS);
    }
}
