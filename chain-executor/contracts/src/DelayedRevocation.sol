// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

/// A borrower's list of who may receive their credit. Listing is immediate. Taking access away waits for a delay, so
/// that a purchase which was approved can still be captured.
abstract contract DelayedRevocation {
    struct Grant {
        /// Zero until a revocation is scheduled; then the last second at which draws are allowed.
        uint64 accessEndsAt;
        address[] receivers;
    }

    uint256 public constant MAX_RECEIVERS = 16;
    uint64 public immutable REVOKE_DELAY;

    uint64 internal constant FOREVER = type(uint64).max;

    mapping(address borrower => Grant) private grants;
    /// The last second at which a receiver may be paid. One slot, because every draw reads it.
    mapping(address borrower => mapping(address receiver => uint64)) private listedUntil;

    event CreditReceiverAdded(address indexed borrower, address indexed receiver);
    event CreditReceiverRemovalScheduled(address indexed borrower, address indexed receiver, uint64 accessEndsAt);
    event RevokeScheduled(address indexed borrower, uint64 accessEndsAt);
    event Revoked(address indexed borrower);

    error ReceiverNotListed();
    error TooManyReceivers();
    error RevokeAlreadyScheduled();
    error RevokeNotDue();

    constructor(uint64 revokeDelay) {
        REVOKE_DELAY = revokeDelay;
    }

    function addCreditReceiver(address receiver) external {
        Grant storage grant = grants[msg.sender];
        if (grant.accessEndsAt != 0) revert RevokeAlreadyScheduled();
        if (listedUntil[msg.sender][receiver] == 0) {
            if (grant.receivers.length == MAX_RECEIVERS) revert TooManyReceivers();
            grant.receivers.push(receiver);
        }
        listedUntil[msg.sender][receiver] = FOREVER;
        emit CreditReceiverAdded(msg.sender, receiver);
    }

    function removeCreditReceiver(address receiver) external {
        if (listedUntil[msg.sender][receiver] != FOREVER) revert ReceiverNotListed();
        uint64 accessEndsAt = uint64(block.timestamp) + REVOKE_DELAY;
        listedUntil[msg.sender][receiver] = accessEndsAt;
        emit CreditReceiverRemovalScheduled(msg.sender, receiver, accessEndsAt);
    }

    /// Ends all access after the delay. The draws stop by themselves; `finalizeRevoke` only clears what was set.
    function revoke() external {
        Grant storage grant = grants[msg.sender];
        if (grant.accessEndsAt != 0) revert RevokeAlreadyScheduled();
        uint64 accessEndsAt = uint64(block.timestamp) + REVOKE_DELAY;
        grant.accessEndsAt = accessEndsAt;
        for (uint256 i = 0; i < grant.receivers.length; ++i) {
            address receiver = grant.receivers[i];
            if (listedUntil[msg.sender][receiver] > accessEndsAt) listedUntil[msg.sender][receiver] = accessEndsAt;
        }
        emit RevokeScheduled(msg.sender, accessEndsAt);
    }

    function finalizeRevoke() external {
        if (!isRevoked(msg.sender)) revert RevokeNotDue();
        address[] storage receivers = grants[msg.sender].receivers;
        for (uint256 i = 0; i < receivers.length; ++i) {
            delete listedUntil[msg.sender][receivers[i]];
        }
        delete grants[msg.sender];
        afterRevocation(msg.sender);
        emit Revoked(msg.sender);
    }

    /// Every receiver listed since the last finalized revocation. `isCreditReceiver` says which can still be paid.
    function creditReceivers(address borrower) external view returns (address[] memory) {
        return grants[borrower].receivers;
    }

    function isCreditReceiver(address borrower, address receiver) public view returns (bool) {
        return block.timestamp <= listedUntil[borrower][receiver];
    }

    function isRevoked(address borrower) public view returns (bool) {
        uint64 accessEndsAt = grants[borrower].accessEndsAt;
        return accessEndsAt != 0 && block.timestamp > accessEndsAt;
    }

    // solhint-disable-next-line no-empty-blocks
    function afterRevocation(address borrower) internal virtual {}

    function hasReceivers(address borrower) internal view returns (bool) {
        return grants[borrower].receivers.length != 0;
    }

    function deadlines(address borrower, address receiver) internal view returns (uint64, uint64) {
        return (listedUntil[borrower][receiver], grants[borrower].accessEndsAt);
    }
}
