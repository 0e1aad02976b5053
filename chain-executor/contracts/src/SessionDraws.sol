// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

import {
    IERC7579Execution,
    IERC7579Module,
    MODULE_TYPE_EXECUTOR
} from "@openzeppelin/contracts/interfaces/draft-IERC7579.sol";
import {ICreditHub} from "./ICreditHub.sol";

/// An ERC-7579 executor. Until it expires, a session key can have the account draw its credit to listed receivers.
/// The module builds the call itself, so the key can make the account do nothing else.
contract SessionDraws is IERC7579Module {
    struct Session {
        address key;
        /// The last second at which the key works.
        uint64 expiresAt;
        /// What it may still draw, in USDC units.
        uint256 budget;
        address[] receivers;
    }

    uint256 public constant MAX_RECEIVERS = 16;
    address public immutable HUB;

    /// One call, which reverts if it fails.
    bytes32 private constant SINGLE_CALL = 0;

    mapping(address account => Session) public sessions;
    mapping(address account => mapping(bytes32 id => bool)) public isDone;

    event SessionSet(address indexed account, address key, uint64 expiresAt);
    event SessionDrew(address indexed account, bytes32 indexed id, address receiver, uint256 amount);

    error TooManyReceivers();
    error NotSessionKey();
    error SessionExpired();
    error ReceiverNotListed();
    error OverBudget();
    error IdUsed();

    constructor(address hub) {
        HUB = hub;
    }

    /// `data` is `abi.encode(key, expiresAt, budget, receivers)`. The account can call it again to replace its session.
    function onInstall(bytes calldata data) external {
        (address key, uint64 expiresAt, uint256 budget, address[] memory receivers) =
            abi.decode(data, (address, uint64, uint256, address[]));
        if (receivers.length > MAX_RECEIVERS) revert TooManyReceivers();
        sessions[msg.sender] = Session(key, expiresAt, budget, receivers);
        emit SessionSet(msg.sender, key, expiresAt);
    }

    function onUninstall(bytes calldata) external {
        delete sessions[msg.sender];
        emit SessionSet(msg.sender, address(0), 0);
    }

    function draw(address account, bytes32 id, address receiver, uint256 amount) external {
        Session storage session = sessions[account];
        if (msg.sender != session.key) revert NotSessionKey();
        if (block.timestamp > session.expiresAt) revert SessionExpired();
        if (!isListed(session, receiver)) revert ReceiverNotListed();
        if (amount > session.budget) revert OverBudget();
        if (isDone[account][id]) revert IdUsed();

        isDone[account][id] = true;
        session.budget -= amount;
        bytes memory data = abi.encodeCall(ICreditHub.drawCredit, (account, receiver, amount));
        IERC7579Execution(account).executeFromExecutor(SINGLE_CALL, abi.encodePacked(HUB, uint256(0), data));
        emit SessionDrew(account, id, receiver, amount);
    }

    function isModuleType(uint256 moduleTypeId) external pure returns (bool) {
        return moduleTypeId == MODULE_TYPE_EXECUTOR;
    }

    function isListed(Session storage session, address receiver) private view returns (bool listed) {
        for (uint256 i = 0; i < session.receivers.length && !listed; ++i) {
            listed = session.receivers[i] == receiver;
        }
    }
}
