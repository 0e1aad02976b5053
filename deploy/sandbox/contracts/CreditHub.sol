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
        /// By the hub's clock: the end of the grace period, or zero with no debt.
        uint48 dueAt;
        uint48 accruedAt;
    }

    uint256 public constant LTV_BPS = 9000;
    uint256 public constant MAINTENANCE_LTV_BPS = 9250;
    uint256 public constant FEE_BPS = 50;
    uint256 public constant OVERDUE_APR_BPS = 1500;
    uint256 public constant LIQUIDATION_BONUS_BPS = 100;
    uint48 public constant CYCLE = 30 days;
    uint48 public constant GRACE = 7 days;
    uint256 private constant BPS = 10_000;

    IERC20 public immutable USDC;

    mapping(address borrower => Position) public positions;
    /// The part of the stored debt that is interest.
    mapping(address borrower => uint256) private interest;
    /// What one dollar of collateral is worth.
    uint32 public priceBps = uint32(BPS);
    /// How far the hub's own clock is ahead of the chain's.
    uint32 public clockAhead;
    bool public deductsFee;
    uint24 private lastDrawBlock;
    uint80 private drawnInLastBlock;
    uint80 public blockBorrowLimit = 10_000_000e6;

    event Locked(address indexed borrower, uint256 amount);
    event Unlocked(address indexed borrower, uint256 amount);
    event Repaid(address indexed borrower, uint256 amount);
    event OperatorSet(address indexed borrower, address operator);
    event DrawnDirectly(address indexed borrower, uint256 amount);
    event Liquidated(address indexed borrower, uint256 repaid, uint256 seized);
    event PriceSet(uint32 bps);
    event ClockAdvanced(uint32 by);

    error ZeroAmount();
    error NotOperator();
    error OperatorStillActive();
    error HealthFactorTooLow();
    error NotLiquidatable();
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
        if (debtOf(position) > share(position, LTV_BPS)) revert HealthFactorTooLow();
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

        accrue(borrower);
        if (position.debt == 0) position.dueAt = clock() + CYCLE + GRACE;
        uint256 fee = Math.ceilDiv(amount * FEE_BPS, BPS);
        uint256 debt = position.debt + amount + (deductsFee ? 0 : fee);
        if (debt > share(position, LTV_BPS)) revert HealthFactorTooLow();
        uint256 drawn = (lastDrawBlock == uint24(block.number) ? drawnInLastBlock : 0) + amount;
        if (drawn > blockBorrowLimit) revert BlockBorrowLimitExceeded();

        position.debt = uint128(debt);
        (lastDrawBlock, drawnInLastBlock) = (uint24(block.number), uint80(drawn));
        USDC.safeTransfer(receiver, deductsFee ? amount - fee : amount);
        if (msg.sender == borrower) emit DrawnDirectly(borrower, amount);
    }

    function repay(address borrower, uint256 amount) external returns (uint256 repaid, uint256 remaining) {
        repaid = collect(borrower, amount);
        remaining = positions[borrower].debt;
        emit Repaid(borrower, repaid);
    }

    /// Anyone may repay an unhealthy position, and takes its collateral at a discount.
    function liquidate(address borrower, uint256 amount) external whenNotPaused {
        Position storage position = positions[borrower];
        if (debtOf(position) <= share(position, MAINTENANCE_LTV_BPS)) revert NotLiquidatable();
        uint256 repaid = collect(borrower, amount);
        uint256 seized = Math.min(position.collateral, (repaid * (BPS + LIQUIDATION_BONUS_BPS)) / priceBps);
        position.collateral -= uint128(seized);
        USDC.safeTransfer(msg.sender, seized);
        emit Liquidated(borrower, repaid, seized);
    }

    function setPrice(uint32 bps) external onlyOwner {
        priceBps = bps;
        emit PriceSet(bps);
    }

    function advanceClock(uint32 by) external onlyOwner {
        clockAhead += by;
        emit ClockAdvanced(by);
    }

    function setDeductsFee(bool deducts) external onlyOwner {
        deductsFee = deducts;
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
        debt = debtOf(position);
        value = share(position, BPS);
        capacity = share(position, LTV_BPS);
        limit = share(position, MAINTENANCE_LTV_BPS);
        remaining = (Math.saturatingSub(capacity, debt) * BPS) / (BPS + (deductsFee ? 0 : FEE_BPS));
        healthBps = debt == 0 ? type(uint256).max : (limit * BPS) / debt;
    }

    /// `dueAt` is by the chain's clock, so moving the hub's brings it nearer.
    function getBill(address borrower) external view returns (uint256 owedInterest, uint256 dueAt) {
        Position storage position = positions[borrower];
        owedInterest = interest[borrower] + debtOf(position) - position.debt;
        dueAt = position.debt == 0 ? 0 : position.dueAt - clockAhead;
    }

    /// Interest is paid off first.
    function collect(address borrower, uint256 amount) private returns (uint256 repaid) {
        accrue(borrower);
        Position storage position = positions[borrower];
        repaid = Math.min(amount, position.debt);
        if (repaid == 0) revert ZeroAmount();
        position.debt -= uint128(repaid);
        interest[borrower] = Math.saturatingSub(interest[borrower], repaid);
        USDC.safeTransferFrom(msg.sender, address(this), repaid);
    }

    function accrue(address borrower) private {
        Position storage position = positions[borrower];
        uint256 accrued = debtOf(position) - position.debt;
        if (accrued != 0) {
            interest[borrower] += accrued;
            position.debt += uint128(accrued);
            position.accruedAt = clock();
        }
    }

    function debtOf(Position storage position) private view returns (uint256) {
        uint256 overdueFor = Math.saturatingSub(clock(), Math.max(position.dueAt, position.accruedAt));
        return position.debt + (position.debt * OVERDUE_APR_BPS * overdueFor) / (BPS * 365 days);
    }

    function clock() private view returns (uint48) {
        return uint48(block.timestamp) + clockAhead;
    }

    function share(Position storage position, uint256 bps) private view returns (uint256) {
        return (uint256(position.collateral) * priceBps * bps) / (BPS * BPS);
    }
}
